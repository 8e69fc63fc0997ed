"""Shares time among targets and cores, and sums up what came of it."""
import contextlib
import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from findings import Findings
from launch import CannotStart
from target import Target, Turn

LONGEST_TURN = 300
# After the time is up, a target that has not yet fuzzed at all still gets this many tries.
LATE_TRIES = 20
# A target is given up once this many turns in a row have ended badly with no input to blame.
MISHAPS_IN_A_ROW = 3


@dataclass
class Account:
    target: Target
    inputs_at_start: int
    seconds: float = 0
    booked: float = 0  # The seconds of the turns that are under way.
    turns: int = 0
    executions: int = 0
    edges: int = 0
    stalls: int = 0  # Inputs that were slow, or that timed out but do not when run alone.
    mishaps: int = 0  # In a row.
    trouble: str = ""  # The last of them.

    def is_given_up(self) -> bool:
        return self.mishaps >= MISHAPS_IN_A_ROW

    def has_run(self) -> bool:
        return self.executions > 0 and not self.is_given_up()


def is_stall(target: Target, turn: Turn) -> bool:
    """Whether the turn ended in a time-out that the machine caused, as by a suspend."""
    if turn.failing_input is None or "ERROR: libFuzzer: timeout" not in turn.log:
        return False
    with contextlib.suppress(CannotStart):
        return target.try_input(turn.failing_input)[0] == 0
    return False


class Campaign:
    def __init__(self, targets: list[Target], findings: Findings, stop: threading.Event) -> None:
        self.findings = findings
        self.stop = stop
        self.lock = threading.Lock()
        self.accounts = []
        self.elapsed = 0.0
        for target in targets:
            target.seed()
            with contextlib.suppress(CannotStart):  # Its turns will report that.
                findings.recheck(target)
            self.accounts.append(Account(target, len(os.listdir(target.corpus))))

    def run(self, seconds: float, jobs: int) -> None:
        start = time.monotonic()
        # Two rounds or more, so that the time lost in loading corpora evens out.
        turn = min(seconds * min(jobs / len(self.accounts), 1) / 2, LONGEST_TURN)
        with ThreadPoolExecutor(jobs) as pool:
            for worker in [pool.submit(self.work, start + seconds, turn) for _ in range(jobs)]:
                try:
                    worker.result()
                except BaseException:
                    self.stop.set()
                    raise
        self.elapsed = time.monotonic() - start

    def work(self, deadline: float, longest: float) -> None:
        while not self.stop.is_set():
            start = time.monotonic()
            seconds = max(min(longest, deadline - start), 0.1)
            with self.lock:
                waiting = [each for each in self.accounts if not each.is_given_up() and (
                    start < deadline
                    or not (each.executions or each.booked or each.turns >= LATE_TRIES))]
                if not waiting:
                    return
                account = min(waiting, key=lambda each: each.seconds + each.booked)
                account.booked += seconds
            turn = account.target.fuzz(seconds, self.stop)
            if is_stall(account.target, turn):
                turn = Turn(turn.log, 0, None, turn.slow_inputs + 1)
            with self.lock:
                account.booked = round(account.booked - seconds, 6)
                account.seconds += time.monotonic() - start
                self.settle(account, turn)

    def settle(self, account: Account, turn: Turn) -> None:
        target = account.target
        account.turns += 1
        account.executions += turn.executions
        account.edges = max(account.edges, turn.edges)
        account.stalls += turn.slow_inputs
        if turn.failing_input is not None:
            account.mishaps = 0
            target.discard(turn.failing_input)
            finding = self.findings.add(target, turn.failing_input, turn.log, account.seconds)
            if finding.count == 1:
                print(f"{time.strftime('%T')} FOUND by {target.name}: {finding.cause}", flush=True)
        elif turn.status != 0 and not self.stop.is_set():
            account.mishaps += 1
            account.trouble = f"ended with status {turn.status}: {turn.log.strip()[-300:]!a}"
            print(f"{time.strftime('%T')} {target.name} {account.trouble}", flush=True)
        else:
            account.mishaps = 0
            print(f"{time.strftime('%T')} {target.name}: {account.executions:,} executions, "
                  f"{account.edges} edges", flush=True)

    def succeeded(self) -> bool:
        return not self.findings.by_cause and all(each.has_run() for each in self.accounts)

    def summary(self) -> str:
        lines = [f"{'target':22}{'seconds':>9}{'executions':>15}{'edges':>8}{'new inputs':>12}"]
        for each in self.accounts:
            new = max(len(os.listdir(each.target.corpus)) - each.inputs_at_start, 0)
            lines.append(f"{each.target.name:22}{each.seconds:9.0f}{each.executions:15,}"
                         f"{each.edges:8}{new:12}")
        lines.append("")
        for each in self.accounts:
            if not each.has_run():
                lines.append(f"DID NOT RUN: {each.target.name} {each.trouble}".strip())
            elif each.trouble:
                lines.append(f"Note: {each.target.name} was started again after it {each.trouble}")
            if each.stalls:
                lines.append(f"Note: {each.target.name} stalled on {each.stalls} inputs, "
                             "none of which fails.")
        for finding in self.findings.by_cause.values():
            when = ("kept from an earlier campaign" if finding.seconds is None
                    else f"first after {finding.seconds:.1f} s of {finding.target.name}")
            lines += [f"FINDING: {finding.cause}",
                      f"  seen       {finding.count} times, {when}",
                      f"  input      {finding.best_input().stat().st_size} bytes"
                      + ("" if finding.repeats else "; alone it does not fail"),
                      f"  report     {finding.folder / 'report'}",
                      f"  reproduce  {finding.command()}", ""]
        if self.findings.fixed:
            lines.append(f"{self.findings.fixed} earlier findings are fixed; "
                         "--merge keeps their inputs as regressions.")
        lines.append(f"{len(self.findings.by_cause)} findings in {self.elapsed:.0f} s and "
                     f"{sum(each.executions for each in self.accounts):,} executions"
                     + ("; interrupted" if self.stop.is_set() else ""))
        return "\n".join(lines) + "\n"
