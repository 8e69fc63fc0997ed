"""Builds the program of serve_ops.cc around the model, as it is or with one change."""
import filecmp
import os
import re
import shutil
import subprocess
import threading
from concurrent.futures import Executor
from pathlib import Path

from mutants import Mutant

# The assertions turn a dropped bounds check into a crash instead of a lucky read.
FLAGS = ["-std=c++20", "-w", "-fPIE", "-D_GLIBCXX_ASSERTIONS", "-ffunction-sections",
         "-fdata-sections"]
QUICK, OPTIMISED = "-O0", "-O2"
# mold is used where it is installed. Programs are compared, so they hold no names and no id.
LINK_FLAGS = ["-B/usr/libexec/mold", "-s", "-Wl,--gc-sections,--build-id=none", "-pthread",
              *os.environ.get("LDFLAGS", "").split()]
COMMON_HEADERS = ("algorithm array charconv deque functional map memory optional set span string "
                  "string_view tl/expected.hpp unordered_map variant vector").split()


def are_equal(one: Path, other: Path) -> bool:
    return filecmp.cmp(one, other, shallow=False)


class Builder:
    """Works on copies in `work`, so the checkout may change during a run."""

    def __init__(self, root: Path, work: Path, pool: Executor) -> None:
        release = root / "build/release"
        cache = dict(re.findall(r"^(\w+):\w+=(.*)", (release / "CMakeCache.txt").read_text(),
                                re.MULTILINE))
        self.compiler = [cache["CMAKE_CXX_COMPILER"], *FLAGS,
                         "-idirafter", cache["UIDSPEC_UTFCPP_INCLUDE_DIR"]]
        self.work = work
        self.reference = work / "reference"
        shutil.copytree(root / "reference", self.reference,
                        ignore=shutil.ignore_patterns("*_test.cc"))
        self.sources = sorted(str(path.relative_to(self.reference))
                              for path in self.reference.rglob("*") if path.suffix in (".cc", ".h"))
        self.units = [name for name in self.sources if name.endswith(".cc")]
        self.locks = {unit: threading.Lock() for unit in self.units}

        ops = release / "conformance/libuidspec_ops.a"
        self.server = [work / "serve_ops.o", Path(shutil.copy(ops, work))]
        (work / "common.h").write_text("".join(f"#include <{name}>\n" for name in COMMON_HEADERS))
        (work / "common.h.gch").mkdir()
        steps = [[level, "-x", "c++-header", "common.h", "-o", f"common.h.gch/{level}"]
                 for level in (QUICK, OPTIMISED)]
        steps.append([OPTIMISED, f"-I{root}/conformance", f"-I{root}/reference/include", "-c",
                      str(Path(__file__).with_name("serve_ops.cc"))])
        list(pool.map(lambda step: subprocess.run([*self.compiler, *step], cwd=work, check=True),
                      steps))
        self.unchanged = work / "unchanged"
        objects = pool.map(lambda unit: self.compile(self.reference, unit, OPTIMISED), self.units)
        if broken := [unit for unit, made in zip(self.units, objects) if not made]:
            raise SystemExit(f"these files of the model do not compile alone: {', '.join(broken)}")
        if not self.link(self.unchanged, {}):
            raise SystemExit("the unchanged model does not link")
        self.reads = {unit: set((self.reference / f"{unit}{OPTIMISED}.d").read_text().split())
                      for unit in self.units}

    def compile(self, tree: Path, unit: str, level: str) -> Path | None:
        done = subprocess.run(
            [*self.compiler, level, "-include", self.work / "common.h", "-I.", "-Iinclude", "-MMD",
             "-c", unit, "-o", f"{unit}{level}.o"], cwd=tree, capture_output=True)
        return tree / f"{unit}{level}.o" if done.returncode == 0 else None

    def unchanged_object(self, unit: str, level: str) -> Path:
        path = self.reference / f"{unit}{level}.o"
        with self.locks[unit]:
            if not path.exists():
                self.compile(self.reference, unit, level)
        return path

    def link(self, program: Path, replaced: dict[str, Path]) -> bool:
        # Those come first: of an inline function, the linker keeps the first copy.
        rest = [self.reference / f"{unit}{OPTIMISED}.o" for unit in self.units
                if unit not in replaced]
        return subprocess.run(
            [self.compiler[0], *LINK_FLAGS, *replaced.values(), *rest, *self.server, "-o", program,
             "-lz", "-ltinyxml2"], capture_output=True).returncode == 0

    def build(self, mutant: Mutant, folder: Path, level: str) -> Path | str:
        """The program, in `folder`, or why there is none: "invalid", "same" or "unreachable"."""
        tree = folder / level
        shutil.copytree(self.reference, tree, ignore=shutil.ignore_patterns("*.o", "*.d"))
        target = tree / mutant.path
        target.write_text(mutant.apply(target.read_text()))
        changed, before = {}, {}
        for unit in self.units:
            if mutant.path not in self.reads[unit]:
                continue
            compiled = self.compile(tree, unit, level)
            if compiled is None:
                return "invalid"
            if not are_equal(compiled, self.unchanged_object(unit, level)):
                changed[unit], before[unit] = compiled, self.unchanged_object(unit, level)
        if not changed:
            return "same"
        if not (self.link(tree / "changed", changed) and self.link(tree / "before", before)):
            return "invalid"
        return "unreachable" if are_equal(tree / "changed", tree / "before") else tree / "changed"
