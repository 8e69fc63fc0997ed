"""How soon each way of testing finds each bug of the reader in planted/."""
import base64
import json
import os
import re
import resource
import shutil
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
# For libFuzzer alone: a small file of each kind, as a user would have at hand.
SAMPLES = {"text": "api31-packages.xml", "abx": "api31-packages.abx"}
SAMPLE_DUMP = ["--op", "read_package_dump", "--api", "36", "--takes", "dumpsys package NAME"]


class Bug(NamedTuple):
    name: str  # As in planted/.
    target: str  # Of planted/CMakeLists.txt.
    is_memory_error: bool = False


BUGS = [
    Bug("member-without-id", "text"), Bug("system-ids-dropped", "text"),
    Bug("updated-package", "text"), Bug("empty-shared-user", "text"),
    Bug("cut-file-accepted", "text"), Bug("abx-long-hex", "abx"),
    Bug("abx-length-in-one-byte", "abx"), Bug("appId-not-read", "dump"),
    Bug("hidden-packages", "dump"), Bug("denied-counts", "dump"),
    Bug("permission-cut-at-dot", "dump"), Bug("two-digit-user", "dump"),
    Bug("empty-line-ends-record", "dump"),
    Bug("16-members", "abx"), Bug("one-read-of-64-KiB", "abx"), Bug("4-KiB-blocks", "text"),
    Bug("256-packages", "abx", True), Bug("64-byte-name", "text", True),
    Bug("16-attributes", "text", True), Bug("quote-past-end", "text", True),
    Bug("abx-length-unchecked", "abx", True), Bug("abx-index-unchecked", "abx", True),
    Bug("256-byte-line", "dump", True),
]
FINDING = re.compile(rb"^FAIL |ERROR: AddressSanitizer|: runtime error: ")


class Hunt:
    def __init__(self, release: Path, work: Path, limit: int) -> None:
        """Builds the reader against an installed copy of `release`. `limit` is in seconds."""
        self.work, self.limit = work, limit
        self.uidspec, self.build = work / "prefix/bin/uidspec", work / "build"
        for words in (["--install", release, "--prefix", work / "prefix"],
                      ["-S", ROOT / "bench/planted", "-B", self.build, "-DCMAKE_CXX_FLAGS=-O1",
                       "-DCMAKE_CXX_COMPILER=clang++", f"-DCMAKE_PREFIX_PATH={work}/prefix"],
                      ["--build", self.build]):
            subprocess.run(["cmake", *map(str, words)], stdout=subprocess.DEVNULL, check=True)

    def start(self, bug: str, *words: str | Path) -> "subprocess.Popen[bytes]":
        process = subprocess.Popen(
            words, cwd=self.work, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            env={**os.environ, "BUG": bug, "ASAN_OPTIONS": "symbolize=0"})
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (self.limit, self.limit))
        return process

    def seconds_to_find(self, bug: str, *words: str | Path) -> float | None:
        """Processor time of all processes until a finding is shown, shrunk. None for a miss."""
        process = self.start(bug, *words)
        assert process.stdout
        is_found = any(FINDING.search(line) for line in process.stdout)
        if is_found and "diff" in words:
            os.kill(process.pid, signal.SIGINT)
        process.stdout.read()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = usage.ru_utime + usage.ru_stime
        return seconds if is_found and seconds <= self.limit else None

    def by_uidspec(self, bug: Bug, *budget: str) -> list[float | None]:
        """By `run`, `diff` and the fuzz target, of which the first two have only the bug's op."""
        op = "read_package_dump" if bug.target == "dump" else "read_package_ids"
        adapter: list[str | Path] = ["--op", op, "--timeout", "60", "--", self.build / "adapter"]
        count, runs = budget or ("1000000000", "-1")
        return [
            self.seconds_to_find(bug.name, self.uidspec, "run", *adapter),
            self.seconds_to_find(bug.name, self.uidspec, "diff", "--seed", "1", "--count", count,
                                 *adapter),
            self.seconds_to_find(bug.name, self.build / f"target_{bug.target}", "-seed=1",
                                 f"-runs={runs}")]

    def by_libfuzzer_alone(self, target: str) -> dict[str, float]:
        """One run for all the bugs: none is on, and the reader says when each would strike."""
        corpus = self.work / f"corpus-{target}"
        corpus.mkdir()
        if target in SAMPLES:
            shutil.copy(ROOT / "conformance/cases/files" / SAMPLES[target], corpus)
        else:
            self.extract_dump(corpus / "sample")
        process = self.start("watch", self.build / f"plain_{target}", "-seed=1", "-verbosity=0",
                             corpus)
        found = re.findall(r"(?m)^(\S+) (\d+\.\d+)$", process.communicate()[0].decode("latin-1"))
        return {name: float(seconds) for name, seconds in found}

    def extract_dump(self, path: Path) -> None:
        listing = subprocess.run([self.uidspec, "cases", *SAMPLE_DUMP], stdout=subprocess.PIPE,
                                 check=True, text=True).stdout
        recorded = next(case for case in map(json.loads, listing.splitlines())
                        if case.get("source") == "recorded")
        path.write_bytes(base64.b64decode(recorded["args"]["data"]))


def show(seconds: float | None) -> str:
    return "missed" if seconds is None else f"{seconds:.1f}"


def print_table(release: Path, work: Path, quick: bool) -> None:
    hunt = Hunt(release, work, 5 if quick else 60)
    bugs = BUGS[::11] if quick else BUGS
    targets = sorted({bug.target for bug in bugs})
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        # A finding counts only if the reader has none while no bug is on.
        budget = ("200", "500") if quick else ("5000", "10000")
        controls = pool.map(lambda target: hunt.by_uidspec(Bug("", target), *budget), targets)
        if any(seconds is not None for control in controls for seconds in control):
            raise SystemExit("The reader in bench/planted fails with no bug switched on.")
        rows = pool.map(hunt.by_uidspec, bugs)
        alone = dict(zip(targets, pool.map(hunt.by_libfuzzer_alone, targets)))
    print("| Planted bug | `run` | `diff` | Fuzz target | libFuzzer alone |\n" + "|---" * 5 + "|")
    found = [0] * 4
    for bug, row in zip(bugs, rows):
        # With no model beside it, libFuzzer cannot see a wrong answer.
        row.append(alone[bug.target].get(bug.name) if bug.is_memory_error else None)
        found = [count + (seconds is not None) for count, seconds in zip(found, row)]
        name = bug.name + (", a memory error" if bug.is_memory_error else "")
        print(f"| {name} | {' | '.join(map(show, row))} |")
    print(f"| Found of {len(bugs)}, within {hunt.limit} s | {' | '.join(map(str, found))} |")
