"""Runs the benchmarks and prints each path beside its peer, as a Markdown table."""
import argparse
import json
import os
import statistics
import subprocess
import tempfile
from pathlib import Path

from commands import Commands

RELEASE = Path(__file__).resolve().parents[1] / "build/release"
# Otherwise glibc hands a parser's memory back after each parse, and page faults dominate.
KEEP_FREED_MEMORY = {"MALLOC_TRIM_THRESHOLD_": str(1 << 30), "MALLOC_MMAP_THRESHOLD_": str(1 << 30)}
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


def library_rows(figures: Figures, default_allocator: Figures) -> None:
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


def scaling_rows(figures: Figures, commands: Commands) -> None:
    row("tinyxml2 parsing, 10x", "1x", figures["parse_tinyxml2/10"]["cpu_time"],
        figures["parse_tinyxml2/1"]["cpu_time"])
    for path, name in (("packages.xml", "read_text"), ("ABX", "read_abx"),
                       ("packages.list", "read_list"), ("`ps`", "read_processes"),
                       ("`dumpsys package`", "read_dump"), ("`pm list packages`", "read_listing"),
                       ("Installs and a reboot", "installs")):
        row(f"{path}, 10x", "1x", figures[f"{name}/10"]["cpu_time"],
            figures[f"{name}/1"]["cpu_time"], most=12)
        large, small = (commands.install_memory(size * 1000) if name == "installs"
                        else commands.reader_memory(f"{name}{size}") for size in (10, 1))
        row(f"{path}, 10x", "1x", large, small, most=12, memory=True)
    for path, name in (("Installs into shared users", "shared_user_installs"),
                       ("Creating users", "user_creations")):
        row(f"{path}, 10x", "1x", figures[f"{name}/10"]["cpu_time"],
            figures[f"{name}/1"]["cpu_time"], most=12)


def diff_rows(commands: Commands, quick: bool) -> None:
    limit = ("--count", "20") if quick else ("--seconds", "4")
    uids = commands.diff_seconds_per_input("get_user_id", *limit) * 1e9
    for op in commands.file_ops():
        row(f"`diff`, an input of `{op}`", "one of `get_user_id`",
            commands.diff_seconds_per_input(op, *limit) * 1e9, uids, most=15)


def command_rows(commands: Commands, quick: bool) -> None:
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


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--quick", action="store_true",
                        help="only show that it runs; the figures mean little")
    quick = parser.parse_args().quick
    figures = run_benchmarks(".", quick, KEEP_FREED_MEMORY)
    print("Allocator:", *(f"{name}={value}" for name, value in KEEP_FREED_MEMORY.items()))
    print("\n| Path | Cost | Beside | Its cost | Ratio | Target |\n|---|---|---|---|---|---|")
    library_rows(figures, run_benchmarks("(read_text|parse_tinyxml2)/1$", quick, {}))
    with tempfile.TemporaryDirectory() as work:
        subprocess.run([RELEASE / "uidspec-bench", "--write-inputs", work], check=True)
        commands = Commands(RELEASE / "uidspec", Path(work), 1 if quick else 7)
        scaling_rows(figures, commands)
        command_rows(commands, quick)
        diff_rows(commands, quick)


if __name__ == "__main__":
    main()
