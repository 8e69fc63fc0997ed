"""Runs the built-in cases against a changed model."""
import itertools
import shutil
import subprocess
import tempfile
import time
from concurrent.futures import Executor
from pathlib import Path
from typing import NamedTuple

from builder import OPTIMISED, QUICK, Builder
from mutants import Mutant
from selections import LIKELY_OPS, SOURCES, TIERS, UNASKED, Part, folder_of, parts_of, requests_of

# A mutant may allocate or loop without end. The limit is on processor time, which load leaves
# alone.
LIMITED = ["sh", "-c", 'ulimit -v 2097152; ulimit -c 0; ulimit -t "$0"; exec "$@"']
MOST_SECONDS = 300
SLOWDOWN_ALLOWED = 50  # A changed file is not optimised.
DIFF_INPUTS = 50_000
CASES_JUDGED_FIRST = 10
# What became of a mutant that counts.
COUNTED = {
    "caught": "A case that `--strict` compares fails",
    "unasked": "Only an `unspecified` case fails",
    "missed": "No case fails, but `diff --strict` finds a difference (only with --search)",
    "survived": "No difference was found",
}


class Verdict(NamedTuple):
    """`word` is one of COUNTED, or one of Builder.build's for a mutant that does not count."""
    word: str
    tier: str | None = None  # The highest tier with a case that catches it.
    recorded_tier: str | None = None  # The same among the recorded cases.


class Questions(NamedTuple):
    """The checks of one Part."""
    requests: Path
    cases: list[str]  # The line of each request's case.
    replies: list[bytes]  # Those of the unchanged model.
    seconds: int  # After which a mutant is taken to hang.


class Rig:
    def __init__(self, root: Path, work: Path, pool: Executor, searches: bool) -> None:
        self.work = work
        self.runner = Path(shutil.copy(root / "build/release/uidspec", work))
        self.corpus = sorted((root / "corpus").iterdir()) if searches else []
        self.builder = Builder(root, work, pool)
        passes = pool.submit(self.differs, self.builder.unchanged, "run", "--unspecified")
        self.parts = {part: self.prepare(part, cases)
                      for part, cases in parts_of(self.runner).items()}
        if passes.result() or (searches and self.search(self.builder.unchanged, "")):
            raise SystemExit("the unchanged model does not pass")

    def prepare(self, part: Part, cases: list[str]) -> Questions:
        path = self.work / f"{'-'.join(part)}.requests"
        asked = []
        with path.open("w", encoding="utf-8") as file:
            for case in cases:
                for request in requests_of(case):
                    file.write(request)
                    asked.append(case)
        start = time.monotonic()
        replies = self.replies(self.builder.unchanged, path, MOST_SECONDS)
        seconds = 2 + int(SLOWDOWN_ALLOWED * (time.monotonic() - start))
        if replies is None or len(replies) != len(asked):
            raise SystemExit(f"the unchanged model does not answer {part}")
        return Questions(path, asked, replies, seconds)

    def try_mutant(self, mutant: Mutant) -> Verdict:
        folder = folder_of(mutant.path)
        with tempfile.TemporaryDirectory(dir=self.work) as scratch:
            program = self.builder.build(mutant, Path(scratch), QUICK)
            if isinstance(program, str):
                return Verdict(program)
            recorded = self.first_tier_to_fail(program, SOURCES[:1], TIERS, folder)
            higher = TIERS[:TIERS.index(recorded)] if recorded else TIERS
            if tier := self.first_tier_to_fail(program, SOURCES[1:], higher, folder) or recorded:
                return Verdict("caught", tier, recorded)
            if self.first_tier_to_fail(program, SOURCES, (UNASKED,), folder):
                return Verdict("unasked")
            program = self.builder.build(mutant, Path(scratch), OPTIMISED)
            if isinstance(program, str):
                return Verdict(program)
            return Verdict("missed" if self.corpus and self.search(program, folder) else "survived")

    def search(self, program: Path, folder: str) -> bool:
        ops = [word for glob in LIKELY_OPS.get(folder, []) for word in ("--op", glob)]
        corpus = [word for path in self.corpus for word in ("--corpus", str(path))]
        return self.differs(program, "diff", "--seed=1", f"--count={DIFF_INPUTS}", *ops, *corpus)

    def first_tier_to_fail(self, program: Path, sources: tuple[str, ...], tiers: tuple[str, ...],
                           folder: str) -> str | None:
        for tier in tiers:
            parts = [part for part in self.parts if part.source in sources and part.tier == tier]
            parts.sort(key=lambda part: (part.folder != folder,
                                         self.parts[part].requests.stat().st_size))
            if any(self.fails(program, self.parts[part]) for part in parts):
                return tier
        return None

    @staticmethod
    def replies(program: Path, requests: Path, seconds: int) -> list[bytes] | None:
        """None after a crash or a hang."""
        with requests.open("rb") as file:
            done = subprocess.run([*LIMITED, str(seconds), program, "buffered"], stdin=file,
                                  stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        return done.stdout.splitlines() if done.returncode == 0 else None

    def fails(self, program: Path, questions: Questions) -> bool:
        """The runner judges only the replies that have changed, which may be right too."""
        replies = self.replies(program, questions.requests, questions.seconds)
        if replies is None:
            return True
        pairs = itertools.zip_longest(replies, questions.replies)
        changed = list(dict.fromkeys(
            case for case, (new, old) in zip(questions.cases, pairs) if new != old))
        path = program.with_name("changed.jsonl")
        for cases in filter(None, (changed[:CASES_JUDGED_FIRST], changed[CASES_JUDGED_FIRST:])):
            path.write_text("".join(cases), encoding="utf-8")
            if self.differs(program, "run", "--unspecified", "--cases", str(path)):
                return True
        return any(new.startswith(b'{"id":1,"skip"') for new in replies)  # The model skips no case.

    def differs(self, program: Path, command: str, *options: str) -> bool:
        done = subprocess.run([self.runner, command, "--strict", "--timeout", "300", *options, "--",
                               *LIMITED, str(MOST_SECONDS), program], capture_output=True)
        if done.returncode not in (0, 1) and b"nothing was c" not in done.stderr:
            raise SystemExit(f"uidspec {command} failed: {done.stderr.decode()}")
        return done.returncode != 0
