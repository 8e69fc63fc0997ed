"""Builds `uidspec serve` around a changed model, and runs the built-in cases against it."""
import filecmp
import os
import re
import shutil
import subprocess
import tempfile
from concurrent.futures import Executor
from pathlib import Path
from typing import NamedTuple

from mutants import Mutant
from selections import LIKELY_OPS, SOURCES, TIERS, UNASKED, Part, folder_of, write_parts

COMPILER = os.environ.get("CXX", "c++")
# The assertions turn a dropped bounds check into a crash instead of a lucky read.
FLAGS = ["-std=c++20", "-w", "-fPIE", "-D_GLIBCXX_ASSERTIONS"]
QUICK, OPTIMISED = "-O0", "-O2"
COMMON_HEADERS = ("algorithm array charconv deque functional map memory optional set span string "
                  "string_view tl/expected.hpp unordered_map variant vector").split()
# A mutant may allocate without end.
LIMITED = ["sh", "-c", 'ulimit -v 2097152; ulimit -c 0; exec "$@"', "sh"]
DIFF_INPUTS = 50_000
# What became of a mutant that counts.
COUNTED = {
    "caught": "A case that `--strict` compares fails",
    "missed": "No such case fails, but `diff --strict` finds a difference",
    "unasked": "Only an `unspecified` case fails",
    "survived": "No difference was found",
}


class Verdict(NamedTuple):
    """`word` is one of COUNTED, "invalid" or, for unchanged machine code, "same"."""
    word: str
    tier: str | None = None  # The highest tier with a case that catches it.
    recorded_tier: str | None = None  # The same among the recorded cases.


class Rig:
    """Works on copies in `work`, so the checkout may change during a run."""

    def __init__(self, root: Path, work: Path, pool: Executor) -> None:
        self.work = work
        self.reference = work / "reference"
        shutil.copytree(root / "reference", self.reference,
                        ignore=shutil.ignore_patterns("*_test.cc"))
        release = root / "build/release"
        self.runner = Path(shutil.copy(release / "uidspec", work))
        self.parts = write_parts(self.runner, work)
        self.corpus = sorted(shutil.copytree(root / "corpus", work / "corpus").iterdir())
        self.utfcpp = re.findall(r"^UIDSPEC_UTFCPP_INCLUDE_DIR:PATH=(.*)",
                                 (release / "CMakeCache.txt").read_text(), re.MULTILINE)[0]
        tool = [*release.glob("conformance/CMakeFiles/uidspec.dir/**/*.o"),
                *(release / f"conformance/libuidspec_{layer}.a" for layer in ("tool", "ops"))]
        self.tool = [shutil.copy(part, work) for part in tool]
        (work / "common.h").write_text("".join(f"#include <{name}>\n" for name in COMMON_HEADERS))
        (work / "common.h.gch").mkdir()
        for level in (QUICK, OPTIMISED):
            subprocess.run([COMPILER, *FLAGS, level, "-x", "c++-header", work / "common.h",
                            "-o", work / "common.h.gch" / level], check=True)
        self.units = [name for name in self.sources() if name.endswith(".cc")]
        if not all(pool.map(lambda unit: self.compile(self.reference, unit, OPTIMISED),
                            self.units)):
            raise SystemExit("the unchanged model does not compile")
        if (self.judge(self.reference, [], "").word != "survived"
                or self.search(self.reference / "uidspec", "") != "survived"):
            raise SystemExit("the unchanged model does not pass its cases and `diff`")

    def sources(self) -> list[str]:
        return sorted(str(path.relative_to(self.reference)) for path in self.reference.rglob("*")
                      if path.suffix in (".cc", ".h"))

    def compile(self, tree: Path, unit: str, level: str) -> bool:
        return subprocess.run(
            [COMPILER, *FLAGS, level, "-include", self.work / "common.h", "-I.", "-Iinclude",
             "-idirafter", self.utfcpp, "-MMD", "-c", unit, "-o", unit + ".o"],
            cwd=tree, capture_output=True).returncode == 0

    def compiles_as_before(self, tree: Path, unit: str) -> bool:
        return self.compile(tree, unit, OPTIMISED) and filecmp.cmp(
            tree / f"{unit}.o", self.reference / f"{unit}.o", shallow=False)

    def try_mutant(self, mutant: Mutant) -> Verdict:
        with tempfile.TemporaryDirectory(dir=self.work) as folder:
            tree = Path(folder) / "reference"
            shutil.copytree(self.reference, tree, ignore=shutil.ignore_patterns("*.o", "*.d"))
            target = tree / mutant.path
            target.write_text(mutant.apply(target.read_text()))
            changed = [unit for unit in self.units
                       if mutant.path in (self.reference / f"{unit}.d").read_text().split()]
            if not all(self.compile(tree, unit, QUICK) for unit in changed):
                return Verdict("invalid")
            verdict = self.judge(tree, changed, folder_of(mutant.path))
            if verdict.word != "survived":
                return verdict
            if all(self.compiles_as_before(tree, unit) for unit in changed):
                return Verdict("same")
            return Verdict(self.search(tree / "uidspec", folder_of(mutant.path)))

    def judge(self, tree: Path, changed: list[str], folder: str) -> Verdict:
        # Changed objects come first: of an inline function, the linker keeps the first copy.
        objects = [tree / f"{unit}.o" for unit in changed]
        objects += [self.reference / f"{unit}.o" for unit in self.units if unit not in changed]
        program = tree / "uidspec"
        link = subprocess.run(
            [COMPILER, *os.environ.get("LDFLAGS", "").split(), *objects, *self.tool, "-o", program,
             "-lfmt", "-lz", "-ltinyxml2", "-pthread"], capture_output=True)
        if link.returncode != 0:
            return Verdict("invalid")
        recorded = self.first_tier_to_fail(program, SOURCES[0], TIERS, folder)
        higher = TIERS[:TIERS.index(recorded)] if recorded else TIERS
        tier = self.first_tier_to_fail(program, SOURCES[1], higher, folder) or recorded
        return Verdict("caught" if tier else "survived", tier, recorded)

    def search(self, program: Path, folder: str) -> str:
        """The word for a mutant that passes every case which a port is asked."""
        ops = [word for glob in LIKELY_OPS.get(folder, []) for word in ("--op", glob)]
        corpus = [word for path in self.corpus for word in ("--corpus", str(path))]
        if self.differs(program, "diff", "--seed", "1", "--count", str(DIFF_INPUTS), *ops, *corpus):
            return "missed"
        unasked = [part for part in self.parts if part.tier == UNASKED]
        return "unasked" if self.fails(program, unasked) else "survived"

    def first_tier_to_fail(self, program: Path, source: str, tiers: tuple[str, ...],
                           folder: str) -> str | None:
        for tier in tiers:
            parts = [part for part in self.parts if part[:2] == (source, tier)]
            if any(self.fails(program, [part for part in parts if (part.folder == folder) == first])
                   for first in (True, False)):
                return tier
        return None

    def fails(self, program: Path, parts: list[Part]) -> bool:
        """A skip counts, since the unchanged model skips no case."""
        if not parts:
            return False
        files = [word for part in parts for word in ("--cases", str(self.parts[part]))]
        return self.differs(program, "run", "--unspecified", "--max-restarts", "0",
                            "--require", "*", *files)

    def differs(self, program: Path, command: str, *options: str) -> bool:
        status = subprocess.run(
            [self.runner, command, "--strict", "--timeout", "20", *options, "--", *LIMITED, program,
             "serve"], capture_output=True)
        if status.returncode not in (0, 1) and b"did not greet" not in status.stderr:
            raise SystemExit(f"uidspec {command} failed: {status.stderr.decode()}")
        return status.returncode != 0
