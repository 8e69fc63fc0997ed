"""Starts a libFuzzer program, which under a sanitizer does not succeed every time."""
import os
import signal
import subprocess
import threading
import time
from pathlib import Path
from typing import IO

ENVIRONMENT = {**os.environ, "UBSAN_OPTIONS": "print_stacktrace=1", "TMPDIR": "."}
# A program is taken to be unable to start once it has failed to this many times in a row.
START_TRIES = 12
START_SECONDS = 60


class CannotStart(OSError):
    """The program failed before it ran any input, so no input is to blame."""


def has_started(process: subprocess.Popen[bytes], log: IO[bytes], stop: threading.Event) -> bool:
    """Waits for libFuzzer's first words. A process that will never say them is killed."""
    deadline = time.monotonic() + START_SECONDS
    while True:
        ended = process.poll() is not None
        head = os.pread(log.fileno(), 1 << 16, 0)
        if b"INFO: Seed:" in head or b"INITED" in head:
            return True
        # An ASan that crashes while it sets itself up may report that for ever.
        if (ended or head.count(b"DEADLYSIGNAL") > 2 or time.monotonic() > deadline
                or stop.wait(0.01)):
            kill(process)
            return False


def kill(process: subprocess.Popen[bytes]) -> int:
    """Ends `process` and its helpers, unless it has ended, and returns its status."""
    if process.poll() is None:
        os.killpg(process.pid, signal.SIGKILL)
    return process.wait()


def text_of(log: IO[bytes]) -> str:
    return os.pread(log.fileno(), os.fstat(log.fileno()).st_size, 0).decode(errors="replace")


def start(name: str, words: list[str | Path], folder: str, log: IO[bytes],
          stop: threading.Event) -> subprocess.Popen[bytes]:
    """Starts the command `words` in `folder`, again if need be. Raises CannotStart."""
    for _ in range(START_TRIES):
        log.seek(0)
        log.truncate()
        # A session of its own keeps Ctrl-C from it.
        process = subprocess.Popen(words, cwd=folder, stdin=subprocess.DEVNULL, stdout=log,
                                   stderr=log, env=ENVIRONMENT, start_new_session=True)
        try:
            if has_started(process, log, stop):
                return process
        except BaseException:
            kill(process)
            raise
        if stop.is_set():
            break
    raise CannotStart(f"{name} does not start; it last ended with status "
                      f"{process.returncode}: {text_of(log).strip()[-300:]!a}")
