"""How fast the slowest targets are fuzzed, beside one that only calls tinyxml2's Parse."""
import statistics
import tempfile
import threading
from pathlib import Path

from target import Target

# Each must reach one in this many of the baseline's executions.
GOALS = {"packages_xml": 8, "abx_tree": 8, "manifest": 8, "package_scenario": 40,
         "user_scenario": 40, "shared_user_scenario": 40, "user_type_scenario": 40}
ROUNDS = 3


def rate(program: Path, seeds: Path, seconds: float) -> float:
    """Executions a second, mutation included, of a fuzzer that has just loaded `seeds`."""
    with tempfile.TemporaryDirectory() as corpus:
        target = Target(program, seeds, Path(corpus))
        target.seed()
        turn = target.fuzz(seconds, threading.Event())
    if turn.status != 0 or not turn.executions:
        raise OSError(f"{target.name} cannot be measured, since it fails:\n{turn.log[-2000:]}")
    return turn.executions / seconds


def table(baseline: float, rates: dict[str, float]) -> str:
    lines = ["| Fuzz target | Executions a second | Of the baseline's | Target |", "|---" * 4 + "|",
             f"| tinyxml2's `Parse` alone | {baseline:,.0f} | | |"]
    for name, own in rates.items():
        verdict = "met" if own * GOALS[name] >= baseline else "MISSED"
        lines.append(f"| `{name}` | {own:,.0f} | 1/{baseline / own:.1f} | "
                     f"at least 1/{GOALS[name]}: {verdict} |")
    return "\n".join(lines) + "\n"


def measure(baseline: tuple[Path, Path], targets: list[Target], seconds: float) -> str:
    """Runs each program on its seeds in turn, round after round, and tabulates the medians."""
    programs = [baseline, *((each.program, each.seeds) for each in targets)]
    rounds = [[rate(*each, seconds) for each in programs] for _ in range(ROUNDS)]
    first, *others = [statistics.median(rates) for rates in zip(*rounds)]
    return table(first, {each.name: own for each, own in zip(targets, others)})
