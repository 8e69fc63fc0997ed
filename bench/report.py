"""Runs one part of scripts/bench, and prints its Markdown table."""
import argparse
import json
import os
import re
import statistics
import subprocess
import tempfile
from pathlib import Path

import planted_bugs
from commands import Commands

RELEASE = Path(__file__).resolve().parents[1] / "build/release"
# Otherwise glibc hands a parser's memory back after each parse, and page faults dominate.
KEEP_FREED_MEMORY = {"MALLOC_TRIM_THRESHOLD_": str(1 << 30), "MALLOC_MMAP_THRESHOLD_": str(1 << 30)}
READERS = {"packages.xml": "read_text", "ABX": "read_abx", "packages.list": "read_list",
           "`ps`": "read_processes", "`dumpsys package`": "read_dump",
           "`pm list packages`": "read_listing"}
MODELS = {"Installs and a reboot": "installs", "Installs into shared users": "shared_user_installs",
          "Creating users": "user_creations"}
HEADING = "| Path | Cost | Beside | Its cost | Ratio | Target |\n" + "|---" * 6 + "|"
Figures = dict[str, dict[str, float]]


def run_benchmarks(pattern: str, quick: bool, environment: dict[str, str]) -> Figures:
    """The median of each figure, by benchmark. Repetitions of all of them are interleaved."""
    output = subprocess.run(
        [RELEASE / "uidspec-bench", f"--benchmark_filter={pattern}", "--benchmark_format=json",
         f"--benchmark_repetitions={1 if quick else 9}", "--benchmark_enable_random_interleaving",
         f"--benchmark_min_time={0.001 if quick else 0.1}"],
        env={**os.environ, **environment}, stdout=subprocess.PIPE, check=True).stdout
    runs: dict[str, list[dict[str, float]]] = {}
    for run in json.loads(output)["benchmarks"]:
        if run.get("error_occurred"):
            raise SystemExit(f"{run['name']}: {run['error_message']}")
        if run["run_type"] == "iteration":
            runs.setdefault(run["name"], []).append(run)
    return {name: {key: statistics.median(run[key] for run in group)
                   for key in ("cpu_time", "allocations") if key in group[0]}
            for name, group in runs.items()}


def count_instructions(pattern: str, work: Path) -> dict[str, float]:
    """For one iteration, by benchmark. Each runs once, and callgrind numbers its files in turn."""
    output = subprocess.run(
        ["valgrind", "-q", "--tool=callgrind", "--instr-atstart=no",
         f"--callgrind-out-file={work}/counts", RELEASE / "uidspec-bench",
         f"--benchmark_filter={pattern}", "--benchmark_format=json", "--benchmark_min_time=1e-9"],
        stdout=subprocess.PIPE, check=True).stdout
    runs = json.loads(output)["benchmarks"]
    if len(list(work.glob("counts.*"))) != len(runs):
        raise SystemExit("callgrind did not leave one file for each benchmark")
    totals = [re.findall(r"(?m)^totals: (\d+)", (work / f"counts.{number + 1}").read_text())[0]
              for number in range(len(runs))]
    return {run["name"]: int(total) / run["iterations"] for run, total in zip(runs, totals)}


def show_time(nanoseconds: float) -> str:
    for unit, size in (("s", 1e9), ("ms", 1e6), ("us", 1e3)):
        if nanoseconds >= size:
            return f"{nanoseconds / size:.3g} {unit}"
    return f"{nanoseconds:.3g} ns"


def row(path: str, peer: str, ours: float, theirs: float, least: float = 0, most: float = 0,
        memory: bool = False) -> None:
    """With `least`, how many times faster `ours` is; otherwise its cost as a multiple."""
    ratio = theirs / ours if least else ours / theirs
    target = f"at least {least}x" if least else f"at most {most}x" if most else ""
    if target:
        target += ": met" if least <= ratio <= (most or ratio) else ": MISSED"
    costs = [f"{cost / 1024:.3g} MiB" if memory else show_time(cost) for cost in (ours, theirs)]
    wording = "as fast" if least else "the memory" if memory else "the time"
    print(f"| {path} | {costs[0]} | {peer} | {costs[1]} | {ratio:.2f}x {wording} | {target} |",
          flush=True)


def library_table(quick: bool) -> None:
    figures = run_benchmarks(
        "^(format|decode|arithmetic|incoming)|^(read_text|read_abx|parse_.*)/1$",
        quick, KEEP_FREED_MEMORY)
    default_allocator = run_benchmarks("(read_text|parse_tinyxml2)/1$", quick, {})
    print(HEADING)
    ns = {name: figure["cpu_time"] for name, figure in figures.items()}
    for path, name in (("`format_uid`", "format_framework"), ("`getpwuid`", "format_bionic")):
        row(path, "`snprintf`", ns[name], ns["format_snprintf"], least=3)
    for kind in ("app", "fixed"):
        row(f"`getpwnam`, {kind} names", "table scan and `strtoul`", ns[f"decode_model/{kind}"],
            ns[f"decode_scan/{kind}"], least=10)
    row("uid arithmetic", "libcutils", ns["arithmetic_model"], ns["arithmetic_libcutils"], most=1)
    for outcome in ("allowed", "denied"):
        figure = figures[f"incoming_user/{outcome}"]
        verdict = "MISSED" if figure["allocations"] else "met"
        print(f"| `handle_incoming_user`, {outcome} | {show_time(figure['cpu_time'])} | | | "
              f"{figure['allocations']:.2g} allocations | "
              f"{'none: ' + verdict if outcome == 'allowed' else ''} |")
    text = "1 MB packages.xml to records"
    row(text, "tinyxml2 parsing", ns["read_text/1"], ns["parse_tinyxml2/1"], most=1.5)
    row(text, "expat parsing", ns["read_text/1"], ns["parse_expat/1"])
    row(text, "pugixml parsing", ns["read_text/1"], ns["parse_pugixml/1"])
    row("The same as ABX", "as text", ns["read_abx/1"], ns["read_text/1"], least=3)
    row("As text, default allocator", "tinyxml2 parsing",
        default_allocator["read_text/1"]["cpu_time"],
        default_allocator["parse_tinyxml2/1"]["cpu_time"])


def span(ratios: list[float]) -> str:
    low, high = f"{min(ratios):.1f}x", f"{max(ratios):.1f}x"
    return low if low == high else f"{low} to {high}"


def verdict_on(ratios: dict[str, float], most: float) -> str:
    misses = [f"{path} ({ratio:.1f}x)" for path, ratio in ratios.items() if ratio > most]
    if len(misses) > 3:
        misses = [f"{len(misses)} of {len(ratios)}"]
    return f"at most {most}x: " + ("MISSED by " + ", ".join(misses) if misses else "met")


def growth_table(commands: Commands, quick: bool) -> None:
    """The claim is about the algorithm, so instructions judge it. Time also grows with caches."""
    groups = {"The six readers of files": READERS, **{path: {path: name}
                                                      for path, name in MODELS.items()}}
    if quick:
        groups = dict([groups.popitem()])
    else:
        subprocess.run([RELEASE / "uidspec-bench", "--write-inputs", commands.work], check=True)
    pattern = "^(" + "|".join(name for group in groups.values() for name in group.values()) + ")/"
    counts = count_instructions(pattern, commands.work)
    times = run_benchmarks(pattern, quick, KEEP_FREED_MEMORY)
    print("| At ten times the size | Instructions | Memory | Target for both | Time |")
    print("|---" * 5 + "|")
    for title, group in groups.items():
        growth = {path: counts[f"{name}/10"] / counts[f"{name}/1"] for path, name in group.items()}
        memory = {f"the memory of {path}": commands.memory(name, 10) / commands.memory(name, 1)
                  for path, name in group.items() if path in READERS or name == "installs"}
        time = [times[f"{name}/10"]["cpu_time"] / times[f"{name}/1"]["cpu_time"]
                for name in group.values()]
        print(f"| {title} | {span([*growth.values()])} | "
              f"{span([*memory.values()]) if memory else ''} | "
              f"{verdict_on(growth | memory, 12)} | {span(time)} |", flush=True)


def diff_row(commands: Commands, quick: bool) -> None:
    limit = ("--count", "20") if quick else ("--seconds", "2")
    uids = commands.diff_seconds_per_input("get_user_id", *limit) * 1e9
    costs = {f"`{op}`": commands.diff_seconds_per_input(op, *limit) * 1e9
             for op in commands.file_ops()[:2 if quick else None]}
    ratios = {op: cost / uids for op, cost in costs.items()}
    print(f"| `diff`, an input of each of {len(costs)} file ops | {show_time(min(costs.values()))} "
          f"to {show_time(max(costs.values()))} | one of `get_user_id` | {show_time(uids)} | "
          f"{span([*ratios.values()])} the time | {verdict_on(ratios, 15)} |")


def command_table(commands: Commands, quick: bool) -> None:
    print(HEADING)
    ports: dict[str, list[Path]] = {
        "`run`, the built-in cases": [],
        "The same, with packages.xml": [Path(__file__).with_name("template_port.py")]}
    for path, port in ports.items():
        run, alone = commands.built_in_run_and_adapter_alone(*port)
        row(path, "the adapter alone", run.seconds * 1e9, alone.seconds * 1e9, most=1.25)
    count = 2000 if quick else 200_000
    run, alone = commands.run_and_adapter_alone(count)
    small, _ = commands.run_and_adapter_alone(count // 10)
    path = f"`run`, {count:,} cases"
    row(path, "the adapter alone", run.seconds * 1e9, alone.seconds * 1e9, most=1.25)
    row(path, "a tenth of them", run.seconds * 1e9, small.seconds * 1e9, most=12)
    row(path, "a tenth of them", run.kilobytes, small.kilobytes, most=12, memory=True)
    bits = 20 if quick else 28
    two, one = (commands.sweep(jobs, 2 ** bits).seconds * 1e9 for jobs in (2, 1))
    row(f"`sweep` of 2^{bits} uids, two cores", "one core", two, one, least=1.8)
    diff_row(commands, quick)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("part", choices=["library", "growth", "commands", "bugs"])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        commands = Commands(RELEASE / "uidspec", Path(work), 1 if options.quick else 5)
        if options.part == "library":
            library_table(options.quick)
        elif options.part == "growth":
            growth_table(commands, options.quick)
        elif options.part == "commands":
            command_table(commands, options.quick)
        else:
            planted_bugs.print_table(RELEASE, Path(work), options.quick)


if __name__ == "__main__":
    main()
