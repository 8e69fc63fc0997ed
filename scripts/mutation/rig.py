"""Builds `uidspec serve` around a changed model, and runs the built-in cases against it."""
import filecmp
import os
import re
import shutil
import subprocess
import tempfile
from concurrent.futures import Executor
from pathlib import Path

from mutants import Mutant

COMPILER = os.environ.get("CXX", "c++")
# The assertions turn a dropped bounds check into a crash instead of a lucky read.
FLAGS = ["-std=c++20", "-w", "-fPIE", "-D_GLIBCXX_ASSERTIONS"]
QUICK, OPTIMISED = "-O0", "-O2"
COMMON_HEADERS = ("algorithm array charconv deque functional map memory optional set span string "
                  "string_view tl/expected.hpp unordered_map variant vector").split()
# Only a short cut: a mutant that these cases miss is then given all of them.
LIKELY_KILLERS = {
    "formats": ["--api", "35", "--op", "read_*", "--op", "*_abx"],
    "packages": ["--op", "package_scenario"],
    "users": ["--op", "user_scenario"],
    "access": ["--op", "handle_*", "--op", "am_start", "--op", "parse_user_arg"],
    "ids": ["--op", "get_*", "--op", "is_*", "--op", "multiuser_*"],
    "names": ["--op", "get[pg]*", "--op", "*format*"],
}
# A mutant may allocate without end.
LIMITED = ["sh", "-c", 'ulimit -v 2097152; ulimit -c 0; exec "$@"', "sh"]


class Rig:
    """Works on copies in `work`, so the checkout may change during a run."""

    def __init__(self, root: Path, work: Path, pool: Executor) -> None:
        self.work = work
        self.reference = work / "reference"
        shutil.copytree(root / "reference", self.reference,
                        ignore=shutil.ignore_patterns("*_test.cc"))
        release = root / "build/release"
        self.runner = shutil.copy(release / "uidspec", work)
        tool = [*release.glob("conformance/CMakeFiles/uidspec.dir/Unity/*.o"),
                *(release / f"conformance/libuidspec_{layer}.a"
                  for layer in ("reports", "runner", "process", "judge", "ops", "protocol"))]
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
        if self.judge(self.reference, [], []) != "survived":
            raise SystemExit("the unchanged model does not pass its cases")

    def sources(self) -> list[str]:
        return sorted(str(path.relative_to(self.reference)) for path in self.reference.rglob("*")
                      if path.suffix in (".cc", ".h"))

    def compile(self, tree: Path, unit: str, level: str) -> bool:
        return subprocess.run(
            [COMPILER, *FLAGS, level, "-include", self.work / "common.h", "-I.", "-Iinclude",
             "-MMD", "-c", unit, "-o", unit + ".o"], cwd=tree, capture_output=True).returncode == 0

    def compiles_as_before(self, tree: Path, unit: str) -> bool:
        return self.compile(tree, unit, OPTIMISED) and filecmp.cmp(
            tree / f"{unit}.o", self.reference / f"{unit}.o", shallow=False)

    def try_mutant(self, mutant: Mutant) -> str:
        """Gives "caught", "survived", "invalid" or, for unchanged machine code, "same"."""
        with tempfile.TemporaryDirectory(dir=self.work) as folder:
            tree = Path(folder) / "reference"
            shutil.copytree(self.reference, tree, ignore=shutil.ignore_patterns("*.o", "*.d"))
            target = tree / mutant.path
            target.write_text(mutant.apply(target.read_text()))
            changed = [unit for unit in self.units
                       if mutant.path in (self.reference / f"{unit}.d").read_text().split()]
            if not all(self.compile(tree, unit, QUICK) for unit in changed):
                return "invalid"
            module = re.sub(r"^include/uidspec/", "", mutant.path).split("/")[0]
            verdict = self.judge(tree, changed, LIKELY_KILLERS.get(module, []))
            if verdict == "survived" and all(self.compiles_as_before(tree, u) for u in changed):
                return "same"
            return verdict

    def judge(self, tree: Path, changed: list[str], first_try: list[str]) -> str:
        # Changed objects come first: of an inline function, the linker keeps the first copy.
        objects = [tree / f"{unit}.o" for unit in changed]
        objects += [self.reference / f"{unit}.o" for unit in self.units if unit not in changed]
        program = tree / "uidspec"
        link = subprocess.run(
            [COMPILER, *os.environ.get("LDFLAGS", "").split(), *objects, *self.tool, "-o", program,
             "-lfmt", "-lz", "-ltinyxml2", "-pthread"], capture_output=True)
        if link.returncode != 0:
            return "invalid"
        selections: list[list[str]] = [first_try, []] if first_try else [[]]
        for selection in selections:
            status = subprocess.run(
                [self.runner, "run", "--strict", "--unspecified",
                 "--max-restarts", "0", "--require", "*",
                 "--timeout", "20", *selection, "--", *LIMITED, program, "serve"],
                capture_output=True).returncode
            if status not in (0, 1):
                raise SystemExit(f"uidspec run ended with status {status}")
            if status == 1:
                return "caught"
        return "survived"
