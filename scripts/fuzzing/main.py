"""Fuzzes every parser under ASan and UBSan. docs/campaign.md has the details.

Exit status: 0 if nothing was found and every target ran; 1 if not; 2 for wrong usage or a failed
set-up.
"""
import argparse
import fcntl
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import line_coverage
import speed
from campaign import Campaign
from findings import Findings
from target import Target

ROOT = Path(__file__).resolve().parents[2]
NAMES = sorted(path.stem for path in (ROOT / "fuzz").glob("*.cc"))
BLIND = ("WARNING: tinyxml2's source could not be had, so the fuzzers use the installed library.\n"
         "WARNING: They get no coverage and no sanitizer inside tinyxml2.\n")


def positive(text: str) -> float:
    if not 0 < float(text) < 1e7:
        raise ValueError(text)
    return float(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/fuzz", description=__doc__)
    length = parser.add_mutually_exclusive_group()
    length.add_argument("--hours", type=positive)
    length.add_argument("--seconds", type=positive,
                        help="600 by default; none beside the last four options")
    parser.add_argument("--target", action="append", choices=NAMES, metavar="NAME",
                        help="only this one; repeatable: " + ", ".join(NAMES))
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)), metavar="N")
    parser.add_argument("--work", type=Path, default=ROOT / "build/campaign", metavar="DIR",
                        help="for the working corpus, the findings and the summary")
    parser.add_argument("--replay", action="store_true", help="run each input of corpus/ once")
    parser.add_argument("--merge", action="store_true",
                        help="add new coverage and fixed findings to corpus/")
    parser.add_argument("--coverage", action="store_true",
                        help="write llvm-cov's HTML for corpus/")
    parser.add_argument("--speed", action="store_true",
                        help="measure the slowest targets beside tinyxml2's Parse alone")
    options = parser.parse_args()
    if options.speed and options.target and not set(options.target) & set(speed.GOALS):
        parser.error("--speed measures only " + ", ".join(speed.GOALS))
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    if options.hours:
        options.seconds = options.hours * 3600
    elif not (options.seconds or options.replay or options.merge or options.coverage
              or options.speed):
        options.seconds = 600
    return options


def set_up(*words: str) -> None:
    """Calls a function of scripts/lib/packages.sh."""
    subprocess.run(["bash", "-c", 'source "$0" && prepare_build && "$@"',
                    ROOT / "scripts/lib/packages.sh", *words], check=True)


def build_fuzzers() -> str:
    """Returns a warning if tinyxml2 is not instrumented."""
    source = ROOT / "build/tinyxml2-source"
    fetch = subprocess.run([ROOT / "scripts/lib/tinyxml2-source.sh", source], text=True,
                           stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    found = fetch.returncode == 0
    if not found:
        print(fetch.stdout + BLIND, file=sys.stderr)
    set_up("build_preset", "fuzz", f"-DUIDSPEC_TINYXML2_SOURCE={source if found else ''}")
    return "" if found else BLIND


def run_campaign(targets: list[Target], work: Path, seconds: float, jobs: int,
                 warning: str = "") -> bool:
    """Fuzzes, minimises the findings, and leaves the summary on the screen and in `work`."""
    stop = threading.Event()
    campaign = Campaign(targets, Findings(work / "findings"), stop)
    signals = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
    handlers = {number: signal.getsignal(number) for number in signals}
    for number, handler in handlers.items():
        if handler != signal.SIG_IGN:  # As under nohup.
            signal.signal(number, lambda *_: stop.set())
    try:
        campaign.run(seconds, jobs)
        (work / "summary.txt").write_text(warning + campaign.summary())
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for finding in campaign.findings.by_cause.values():
            print(f"Minimising (Ctrl-C skips this): {finding.cause}", flush=True)
            finding.minimise(seconds=5 if stop.is_set() else 30)
    except KeyboardInterrupt:
        pass
    finally:
        summary = warning + campaign.summary()
        (work / "summary.txt").write_text(summary)
    print(f"\n{summary}This summary is in {work / 'summary.txt'}", flush=True)
    return campaign.succeeded()


def replay(target: Target) -> bool:
    inputs = sorted(target.seeds.glob("*"))
    status, log = target.run(*inputs) if inputs else (1, f"{target.seeds} is empty")
    print(f"{target.name}: {len(inputs)} inputs pass" if status == 0 else
          f"{log[-6000:]}\n{target.name}: FAILED")
    return status == 0


def perform(options: argparse.Namespace, work: Path) -> bool:
    names = sorted(set(options.target or NAMES))
    targets = [Target(ROOT / "build/fuzz/fuzzers" / name, ROOT / "corpus" / name,
                      work / "corpus" / name) for name in names]
    needs_fuzzers = options.seconds or options.replay or options.merge or options.speed
    warning = build_fuzzers() if needs_fuzzers else ""
    passed = all([replay(target) for target in targets if options.replay])
    if options.seconds:
        passed &= run_campaign(targets, work, options.seconds, options.jobs, warning)
    if options.merge:
        for target in targets:
            target.seed()
            Findings(work / "findings").recheck(target)
            print(f"{target.name}: {target.merge()} inputs added to corpus/", flush=True)
    if options.speed:
        baseline = (ROOT / "build/fuzz/baseline/tinyxml2_parse", ROOT / "corpus/packages_xml")
        measured = [each for each in targets if each.name in speed.GOALS]
        print(warning + speed.measure(baseline, measured, seconds=10), end="", flush=True)
    if options.coverage:
        set_up("build_preset", "coverage")
        programs = {ROOT / "build/coverage/fuzzers" / each.name: [each.seeds] for each in targets}
        print(line_coverage.measure(ROOT, programs, work / "coverage"), end="")
    return passed


def main() -> int:
    options = parse_options()
    work = options.work.resolve()
    try:
        work.mkdir(parents=True, exist_ok=True)
        with (work / "lock").open("w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise OSError(f"another campaign is using {work}; choose another --work") from None
            return 0 if perform(options, work) else 1
    except (OSError, subprocess.CalledProcessError) as problem:
        print(f"scripts/fuzz: {problem}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    finally:
        set_up("return_build_folder")


if __name__ == "__main__":
    sys.exit(main())
