"""Failures, grouped by their cause and kept on disk from one campaign to the next."""
import hashlib
import re
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

from target import TIMEOUT, Target, store

FRAME = re.compile(r"^ +#\d+ 0x[0-9a-f]+ in (.+?) (\.*/.+?):\d+(?::\d+)?$", re.MULTILINE)
LIBRARY_CODE = re.compile(r"/include/c\+\+/|/usr/include/|compiler-rt|sysdeps|/csu/")


def cause_of(log: str, target: str) -> str:
    """The broken law, or the kind of failure and the top of its stack, without any numbers."""
    if law := re.search(r"^BROKEN LAW: (.*)", log, re.MULTILINE):
        return "broken law: " + re.sub(r"\b\d+\b", "N", law[1])
    # Where the limit strikes is chance, so the stack says nothing.
    if limit := re.search(r"ERROR: libFuzzer: (timeout|out-of-memory)", log):
        return f"{limit[1]} in {target}"
    error = re.search(r"runtime error: ([a-z -]*[a-z])|ERROR: \w+: (deadly signal|[\w-]+)", log)
    if not error:
        return f"an unexplained end of {target}"
    stack = log[error.end():].partition("\n\n")[0]
    functions = [function.replace("(anonymous namespace)::", "").partition("(")[0]
                 for function, path in FRAME.findall(stack) if not LIBRARY_CODE.search(path)]
    kind = "leak" if error[2] == "detected" else error[1] or error[2]
    return f"{kind} in {' < '.join(functions[:3]) or target}"


@dataclass
class Finding:
    target: Target
    cause: str
    folder: Path  # Holds `input`, `report` and, once there is one, `minimised`.
    seconds: float | None  # Of its target's time until it was first seen; None if kept from before.
    count: int = 1
    repeats: bool = True

    def best_input(self) -> Path:
        minimised = self.folder / "minimised"
        return minimised if minimised.exists() else self.folder / "input"

    def command(self) -> str:
        return shlex.join([str(self.target.program), f"-timeout={TIMEOUT}", str(self.best_input())])

    def minimise(self, seconds: float) -> None:
        """Takes only a smaller input with the same cause, so that no bug slips into another."""
        start = self.best_input()
        self.repeats = self.target.run(start)[0] != 0
        if not self.repeats or self.cause.startswith("timeout"):
            return
        for data in self.target.smaller_failures(start, seconds)[:10]:
            status, log = self.target.try_input(data)
            if status != 0 and cause_of(log, self.target.name) == self.cause:
                (self.folder / "minimised").write_bytes(data)
                (self.folder / "report").write_text(log)
                return


class Findings:
    """By cause. The caller serialises the calls."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.by_cause: dict[str, Finding] = {}
        self.fixed = 0

    def recheck(self, target: Target) -> None:
        """Takes over the findings of earlier campaigns. One that is fixed becomes a regression."""
        for folder in sorted(self.folder.glob(f"{target.name}-*")):
            inputs = [path for path in (folder / "minimised", folder / "input") if path.exists()]
            for path in inputs:
                status, log = target.run(path)
                if status != 0:
                    cause = cause_of(log, target.name)
                    self.by_cause.setdefault(cause, Finding(target, cause, folder, None))
                    break
                # Should only the long input still fail, the short one must not stand for it.
                store(target.corpus, path.read_bytes(), "regression-")
                path.unlink()
            else:
                shutil.rmtree(folder)
                self.fixed += 1

    def add(self, target: Target, data: bytes, log: str, seconds: float) -> Finding:
        cause = cause_of(log, target.name)
        if known := self.by_cause.get(cause):
            known.count += 1
            return known
        key = hashlib.sha1(cause.encode() + data).hexdigest()[:10]
        finding = Finding(target, cause, self.folder / f"{target.name}-{key}", seconds)
        finding.folder.mkdir(parents=True, exist_ok=True)
        (finding.folder / "input").write_bytes(data)
        (finding.folder / "report").write_text(log[-100_000:])
        self.by_cause[cause] = finding
        return finding
