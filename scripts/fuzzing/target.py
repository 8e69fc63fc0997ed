"""One libFuzzer program, and the ways of running it."""
import contextlib
import hashlib
import os
import re
import shutil
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from launch import CannotStart, kill, start, text_of

MAX_LENGTH = 4096
TIMEOUT = 25
LIMITS = [f"-timeout={TIMEOUT}", "-rss_limit_mb=2560"]
EDGES = re.compile(r"^#\d+\s+\w+\s+cov: (\d+)", re.MULTILINE)
# libFuzzer names each input that it saves by the reason. A "slow-unit" is no failure.
FAILURES = ("crash-", "leak-", "timeout-", "oom-")


def store(folder: Path, data: bytes, prefix: str = "") -> None:
    """Names the file by its content, as libFuzzer does."""
    (folder / (prefix + hashlib.sha1(data).hexdigest())).write_bytes(data)


@dataclass
class Turn:
    """What one stretch of fuzzing gave."""
    log: str
    status: int
    failing_input: bytes | None
    slow_inputs: int = 0

    @property
    def executions(self) -> int:
        """Those beyond the loading of the corpus."""
        loaded = re.search(r"^#(\d+)\s+INITED", self.log, re.MULTILINE)
        total = re.search(r"stat::number_of_executed_units: (\d+)", self.log)
        return int(total[1]) - int(loaded[1]) if loaded and total else 0

    @property
    def edges(self) -> int:
        return max(map(int, EDGES.findall(self.log)), default=0)


@dataclass(frozen=True)
class Target:
    program: Path
    seeds: Path  # The project's corpus, which only merge() changes.
    corpus: Path  # The working corpus.

    @property
    def name(self) -> str:
        return self.program.name

    def seed(self) -> None:
        self.corpus.mkdir(parents=True, exist_ok=True)
        for path in self.seeds.glob("*"):
            store(self.corpus, path.read_bytes())

    def discard(self, data: bytes) -> None:
        """Takes a failing input out of the working corpus, where it would stop every start."""
        for path in self.corpus.iterdir():
            with contextlib.suppress(FileNotFoundError):  # Another job may have replaced it.
                if path.read_bytes()[:MAX_LENGTH] == data:
                    path.unlink()

    def fuzz(self, seconds: float, stop: threading.Event) -> Turn:
        """Loads the working corpus, then fuzzes until the time is up, a failure, or `stop`."""
        words = Path(f"{self.program}.dict")  # The baseline of the speeds has none.
        dictionary = [f"-dict={words}"] if words.exists() else []
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
            try:
                # The time limit is there to end an orphan.
                process = start(
                    self.name,
                    [self.program, *LIMITS, *dictionary, "-len_control=100",
                     f"-max_len={MAX_LENGTH}", f"-max_total_time={int(seconds) + 900}",
                     "-print_final_stats=1", "-print_funcs=0", "-reload=0", self.corpus],
                    folder, log, stop)
            except CannotStart as problem:
                return Turn(str(problem), 1, None)
            end = float("inf")
            while process.poll() is None and time.monotonic() < end and not stop.wait(0.05):
                if end == float("inf") and "INITED" in text_of(log):
                    end = time.monotonic() + seconds
            process.send_signal(signal.SIGUSR1)  # Asks libFuzzer for its totals and an exit.
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(3 if stop.is_set() else 2 * TIMEOUT)
            status = kill(process)
            failures = [path for path in Path(folder).iterdir() if path.name.startswith(FAILURES)]
            return Turn(text_of(log), status, failures[0].read_bytes() if failures else None,
                        len(list(Path(folder).glob("slow-unit-*"))))

    def run(self, *words: str | Path, timeout: float | None = None,
            folder: str | None = None) -> tuple[int, str]:
        """The status and the log of one call, which runs in `folder` or in one of its own."""
        with tempfile.TemporaryDirectory() as own, tempfile.TemporaryFile() as log:
            # libFuzzer starts its helpers through a shell without quotes, so it gets plain names.
            Path(folder or own, "fuzzer").symlink_to(self.program)
            process = start(self.name, ["./fuzzer", *LIMITS, *words], folder or own, log,
                            threading.Event())
            try:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(timeout)
            finally:
                status = kill(process)
            return status, text_of(log)

    def try_input(self, data: bytes) -> tuple[int, str]:
        """The status and the log for this input alone."""
        with tempfile.NamedTemporaryFile() as file:
            Path(file.name).write_bytes(data)
            return self.run(file.name)

    def smaller_failures(self, path: Path, seconds: float) -> list[bytes]:
        """Inputs that fail too, though maybe in another way; the shortest first."""
        with tempfile.TemporaryDirectory() as folder:
            shutil.copy(path, Path(folder, "input"))
            self.run("-minimize_crash=1", "-runs=20000", "input", timeout=seconds, folder=folder)
            return sorted((each.read_bytes() for each in Path(folder).glob("minimized-*")), key=len)

    def merge(self) -> int:
        """Adds to the seeds the working inputs that reach a new edge, and counts them."""
        self.seeds.mkdir(parents=True, exist_ok=True)
        before = len(os.listdir(self.seeds))
        for regression in self.corpus.glob("regression-*"):
            shutil.copy(regression, self.seeds)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "seeds").symlink_to(self.seeds)
            Path(folder, "corpus").symlink_to(self.corpus)
            status, log = self.run("-set_cover_merge=1", "-use_counters=0", "seeds", "corpus",
                                   folder=folder)
        if status != 0 or "MERGE-OUTER: successful" not in log:
            raise OSError(f"merging {self.name} failed:\n{log[-2000:]}")
        return len(os.listdir(self.seeds)) - before
