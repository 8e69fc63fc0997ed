"""Counts how many small changes to the model the built-in cases catch."""
import argparse
import collections
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mutants import mutants_of
from rig import COUNTED, Rig, Verdict
from selections import TIERS

ROOT = Path(__file__).resolve().parents[2]
RUNS = {"`--skip-tag quirk`": TIERS[:1], "By default": TIERS[:2], "`--strict`": TIERS}


def print_scores(verdicts: list[Verdict]) -> None:
    def share(count: int) -> str:
        return f"{count} of {len(verdicts)} ({100 * count / len(verdicts):.1f}%)"

    print("| Run | Caught | By recorded cases | Only by the model's own answers |\n"
          "|---|---|---|---|")
    for name, tiers in RUNS.items():
        caught = sum(verdict.tier in tiers for verdict in verdicts)
        recorded = sum(verdict.recorded_tier in tiers for verdict in verdicts)
        print(f"| {name} | {share(caught)} | {recorded} | {caught - recorded} |")
    print()
    for word, meaning in COUNTED.items():
        print(f"{word:9}{sum(verdict.word == word for verdict in verdicts):4}  {meaning}")


def conclusion(tally: collections.Counter[str], least: float) -> tuple[str, int]:
    """The last line, and the exit status for the score that it gives."""
    counted = sum(tally[word] for word in COUNTED)
    score = f"{100 * tally['caught'] / counted:.1f}"
    return (f"{tally['caught']} of {counted} mutants caught ({score}%); {tally['invalid']} more "
            f"did not compile, {tally['same']} gave the same code, and {tally['unreachable']} "
            "changed only code that no op can reach", 0 if float(score) >= least else 1)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300, help="mutants that change the program")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1)
    parser.add_argument("--only", nargs="+", default=[""], metavar="TEXT",
                        help="only mutants whose description holds one of these, such as a path")
    parser.add_argument("--least", type=float, default=95,
                        help="the score with --strict, in percent, below which the status is 1")
    parser.add_argument("--search", action="store_true",
                        help="also run `diff` on each survivor, to find an input for a new case")
    options = parser.parse_args()

    with (tempfile.TemporaryDirectory(dir=ROOT / "build", prefix="mutants-") as work,
          ThreadPoolExecutor(options.jobs) as pool):
        rig = Rig(ROOT, Path(work), pool, options.search)
        sources = {path: (rig.builder.reference / path).read_text()
                   for path in rig.builder.sources}
        waiting = [mutant for path, text in sources.items() for mutant in mutants_of(path, text)
                   if any(wanted in mutant.describe(text) for wanted in options.only)]
        print(f"{len(waiting)} possible mutants in {len(sources)} files", flush=True)
        waiting.sort(key=lambda mutant: mutant.rank(sources[mutant.path], options.seed))

        tally: collections.Counter[str] = collections.Counter()
        verdicts: list[Verdict] = []
        while waiting and (needed := options.count - len(verdicts)) > 0:
            batch, waiting = waiting[:needed], waiting[needed:]
            for mutant, verdict in zip(batch, pool.map(rig.try_mutant, batch)):
                tally[verdict.word] += 1
                if verdict.word in COUNTED:
                    verdicts.append(verdict)
                print(f"{verdict.word:12}{verdict.tier or '':9}"
                      f"{mutant.describe(sources[mutant.path])}", flush=True)

    if not verdicts:
        print("no mutant was tried", file=sys.stderr)
        return 2
    print_scores(verdicts)
    line, status = conclusion(tally, options.least)
    print(f"seed {options.seed}: {line}")
    return status


if __name__ == "__main__":
    sys.exit(main())
