"""Measures whole commands: wall time and peak memory."""
import json
import random
import re
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

TEMPLATE = Path(__file__).resolve().parents[1] / "conformance/adapters/template.py"


class Cost(NamedTuple):
    seconds: float
    kilobytes: float


class Commands:
    def __init__(self, uidspec: Path, work: Path, repeats: int) -> None:
        self.uidspec, self.work, self.repeats = uidspec, work, repeats

    def once(self, *words: str | Path, stdin: Path = Path("/dev/null")) -> Cost:
        # Python's own rusage would count the memory that the child had before its exec.
        memory = self.work / "memory"
        with stdin.open("rb") as source, (self.work / "output").open("wb") as sink:
            start = time.perf_counter()
            subprocess.run(["/usr/bin/time", "-f", "%M", "-o", memory, *words],
                           stdin=source, stdout=sink, check=True)
            return Cost(time.perf_counter() - start, float(memory.read_text()))

    def write_lines(self, name: str, lines: list[object]) -> Path:
        path = self.work / name
        path.write_text("".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines))
        return path

    def sweep(self, jobs: int, count: int) -> Cost:
        return self.once(self.uidspec, "sweep", "--op", "format_uid", "--api", "35", "--from",
                         str(2 ** 31 - count), "--count", str(count), "--jobs", str(jobs),
                         "--", self.uidspec, "serve")

    def run_and_adapter_alone(self, count: int) -> tuple[Cost, Cost]:
        """`uidspec run` on the template, and the template reading the same requests from a file."""
        uids = random.Random(1).choices(range(100_000_000), k=count)
        cases = self.write_lines("cases", [
            {"op": "get_user_id", "api": [30, 30], "args": {"uid": uid},
             "expect": {"ok": uid // 100000}} for uid in uids])
        requests = self.write_lines("requests", [
            {"id": number, "op": "get_user_id", "api": 30, "args": {"uid": uid}}
            for number, uid in enumerate(uids)])
        pairs = [(self.once(self.uidspec, "run", "--cases", cases, "--", sys.executable, TEMPLATE),
                  self.once(sys.executable, TEMPLATE, stdin=requests))
                 for _ in range(self.repeats)]
        return median([pair[0] for pair in pairs]), median([pair[1] for pair in pairs])

    def built_in_run_and_adapter_alone(self, *port: Path) -> tuple[Cost, Cost]:
        """The same for the built-in cases, on the template or on a `port` that extends it."""
        adapter: list[str | Path] = [sys.executable, *port, TEMPLATE]
        run: list[str | Path] = [self.uidspec, "run", "--skip-tag", "quirk", "--"]
        requests = self.work / "requests"
        self.once(*run, "sh", "-c", 'tee "$0" | "$@"', requests, *adapter)
        pairs = [(self.once(*run, *adapter), self.once(*adapter, stdin=requests))
                 for _ in range(self.repeats)]
        return median([pair[0] for pair in pairs]), median([pair[1] for pair in pairs])

    def file_ops(self) -> list[str]:
        listing = subprocess.run([self.uidspec, "ops"], stdout=subprocess.PIPE, text=True,
                                 check=True)
        return re.findall(r"^(\w+) +\S+ +data\b", listing.stdout, re.MULTILINE)

    def diff_seconds_per_input(self, op: str, *limit: str) -> float:
        """Against the model itself, and counting only the inputs that are asked."""
        cost = self.once(self.uidspec, "diff", "--op", op, "--seed", "1", *limit,
                         "--", self.uidspec, "serve")
        counts = re.findall(r"(\d+) (?:passed|not compared)", (self.work / "output").read_text())
        return cost.seconds / sum(map(int, counts))

    def memory(self, benchmark: str, size: int) -> float:
        """Of the command that does the work of a reader's benchmark, or of `installs`."""
        if benchmark == "installs":
            return self.install_memory(size * 1000)
        file = self.work / f"{benchmark}{size}"
        return self.beyond_idle(self.once(self.uidspec, "inspect", "--json", file))

    def install_memory(self, count: int) -> float:
        steps: list[object] = [{"do": "install", "package": f"com.example.app{n}", "certs": ["aa"]}
                               for n in range(count)]
        request = self.write_lines("installs", [{
            "id": 1, "op": "package_scenario", "api": 23,
            "args": {"steps": [*steps, {"do": "reboot"}]}}])
        return self.beyond_idle(self.once(self.uidspec, "serve", stdin=request))

    def beyond_idle(self, cost: Cost) -> float:
        return cost.kilobytes - self.once(self.uidspec, "serve").kilobytes


def median(costs: list[Cost]) -> Cost:
    return Cost(statistics.median(cost.seconds for cost in costs),
                statistics.median(cost.kilobytes for cost in costs))
