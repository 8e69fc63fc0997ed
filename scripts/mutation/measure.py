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


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300, help="mutants that change the program")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1)
    parser.add_argument("--only", nargs="+", default=[""], metavar="TEXT",
                        help="only mutants whose description holds one of these, such as a path")
    parser.add_argument("--least", type=float, default=95,
                        help="percentage of the caught among the caught and missed, to exit 0")
    options = parser.parse_args()

    with (tempfile.TemporaryDirectory(dir=ROOT / "build", prefix="mutants-") as work,
          ThreadPoolExecutor(options.jobs) as pool):
        rig = Rig(ROOT, Path(work), pool)
        sources = {path: (rig.reference / path).read_text() for path in rig.sources()}
        waiting = [mutant for path, text in sources.items() for mutant in mutants_of(path, text)
                   if any(wanted in mutant.describe(text) for wanted in options.only)]
        print(f"{len(waiting)} possible mutants in {len(sources)} files", flush=True)
        waiting.sort(key=lambda mutant: mutant.rank(sources[mutant.path], options.seed))

        tally: collections.Counter[str] = collections.Counter()
        verdicts: list[Verdict] = []
        while waiting and (needed := options.count - len(verdicts)) > 0:
            batch, waiting = waiting[:min(needed, 20)], waiting[min(needed, 20):]
            for mutant, verdict in zip(batch, pool.map(rig.try_mutant, batch)):
                tally[verdict.word] += 1
                if verdict.word in COUNTED:
                    verdicts.append(verdict)
                print(f"{verdict.word:9}{verdict.tier or '':9}"
                      f"{mutant.describe(sources[mutant.path])}", flush=True)

    if not verdicts:
        print("no mutant was tried", file=sys.stderr)
        return 2
    print_scores(verdicts)
    caught = tally["caught"]
    print(f"seed {options.seed}: {caught} of {len(verdicts)} mutants caught "
          f"({100 * caught / len(verdicts):.1f}%); {tally['invalid']} more did not compile, and "
          f"{tally['same']} gave the same code")
    return 0 if caught > 0 and 100 * caught >= options.least * (caught + tally["missed"]) else 1


if __name__ == "__main__":
    sys.exit(main())
