"""The campaign, on small real libFuzzer programs with known bugs."""
import contextlib
import io
import re
import shlex
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path
from unittest import mock

import speed
from campaign import Campaign, is_stall
from findings import Findings
from main import run_campaign
from target import Target

SOURCE = r"""
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
static volatile int seen;
static int peek(const uint8_t* data, size_t size) { return data[size]; }
static int add(int a, int b) { return a + b; }
int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) return 0;
  if (memchr(data, 'R', size) && BUGGY) seen = peek(data, size);
  if (memchr(data, 'W', size) && BUGGY) seen = add(2147483647, (int)size);
  if (memchr(data, 'L', size) && BUGGY) {
    fprintf(stderr, "BROKEN LAW: step %zu keeps the law\n", size);
    abort();
  }
  if (memchr(data, 'H', size) && getenv("STALL")) {
    // Stalls for as long as the file STALL is there, or once if it can be removed.
    const int stalls = remove(getenv("STALL")) == 0 || access(getenv("STALL"), F_OK) == 0;
    for (int left = stalls ? atoi(getenv("TENTHS")) : 0; left > 0; --left) usleep(100000);
  }
  if (data[0] == 'n') seen = add(1, (int)size);
  return 0;
}
"""


class CampaignTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.programs = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="toy's ")))
        (cls.programs / "toy.c").write_text(SOURCE)
        for buggy, folder in enumerate(["sound", "buggy"]):
            (cls.programs / folder).mkdir()
            (cls.programs / folder / "toy.dict").write_text('"n"\n')
            subprocess.run(["clang", "-g", "-w", "-fsanitize=fuzzer,address,undefined",
                            "-fno-sanitize-recover=all", "-no-pie",
                            f"-DBUGGY={buggy}", "toy.c", "-o", f"{folder}/toy"],
                           cwd=cls.programs, check=True)

    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="a campaign ")))
        self.seeds = self.work / "seeds"
        self.seeds.mkdir()
        (self.seeds / "plain").write_bytes(b"a")

    def target(self, kind):
        return Target(self.programs / kind / "toy", self.seeds, self.work / "corpus")

    def wrapped(self, script):
        """The sound program, behind a shell script that ends by calling it as $toy."""
        program = self.work / "toy"
        program.write_text(f"#!/bin/sh\ntoy={shlex.quote(str(self.target('sound').program))}\n"
                           f"work={shlex.quote(str(self.work))}\n{script}\n")
        program.chmod(0o755)
        (self.work / "toy.dict").write_text('"n"\n')
        return Target(program, self.seeds, self.work / "corpus")

    def stalling(self, tenths, option):
        (self.seeds / "stall").write_text("H")
        return self.wrapped(f'STALL="$work/stall" TENTHS={tenths} exec "$toy" "$@" {option}')

    def campaign(self, *targets, seconds=1):
        with contextlib.redirect_stdout(io.StringIO()):
            passed = run_campaign(list(targets), self.work, seconds, jobs=2)
        return passed, (self.work / "summary.txt").read_text()

    def campaign_until(self, causes, times, target):
        """Ends once there are so many findings, however long the machine takes for them."""
        def settle(campaign, *turn, original=Campaign.settle):
            original(campaign, *turn)
            found = campaign.findings.by_cause.values()
            if len(found) >= causes and sum(finding.count for finding in found) >= times:
                campaign.stop.set()

        with mock.patch.object(Campaign, "settle", settle):
            return self.campaign(target, seconds=120)

    def test_a_clean_campaign_passes_resumes_and_merges(self):
        target = self.target("sound")
        passed, summary = self.campaign(target)
        self.assertTrue(passed, summary)
        self.assertRegex(summary, r"toy +\d+ +[1-9][\d,]* +[1-9]\d* +[1-9]")
        found = set(target.corpus.iterdir())
        self.campaign(target)
        self.assertLessEqual(found, set(target.corpus.iterdir()))
        self.assertEqual(len(list(self.seeds.iterdir())), 1)
        self.assertGreater(target.merge(), 0)
        self.assertEqual(target.merge(), 0)

    def test_findings_are_grouped_minimised_and_kept_until_fixed(self):
        for number, text in enumerate(["..R..", "R...", "...W", "..L", "....L"]):
            (self.seeds / str(number)).write_text(text)
        passed, summary = self.campaign_until(3, 5, self.target("buggy"))
        self.assertFalse(passed)
        self.assertEqual(sorted(re.findall(r"FINDING: (.*)", summary)), [
            "broken law: step N keeps the law",
            "heap-buffer-overflow in peek < LLVMFuzzerTestOneInput",
            "signed integer overflow in add < LLVMFuzzerTestOneInput"])
        commands = [shlex.split(line) for line in re.findall(r"reproduce  (.*)", summary)]
        self.assertEqual({Path(words[-1]).read_text() for words in commands}, {"R", "W", "L"})
        for words in commands:
            self.assertNotEqual(subprocess.run(words, capture_output=True).returncode, 0)

        kept = Findings(self.work / "findings")
        kept.recheck(self.target("buggy"))
        self.assertEqual(len(kept.by_cause), 3)
        passed, summary = self.campaign(self.target("sound"))
        self.assertTrue(passed, summary)
        self.assertIn("3 earlier findings are fixed", summary)
        self.target("sound").merge()
        regressions = {path.read_bytes() for path in self.seeds.glob("regression-*")}
        self.assertLessEqual({b"R", b"W", b"L"}, regressions)

    def test_a_target_that_cannot_run_fails_the_campaign(self):
        broken = self.work / "broken"
        broken.write_text("#!/bin/sh\necho no such library >&2\nexit 127\n")
        broken.chmod(0o755)
        passed, summary = self.campaign(self.target("sound"),
                                        Target(broken, self.seeds, self.work / "other"))
        self.assertFalse(passed)
        self.assertRegex(summary, "DID NOT RUN: broken .*no such library")

    def test_a_slow_input_is_no_finding(self):
        (self.work / "stall").touch()
        passed, summary = self.campaign(self.stalling(12, "-report_slow_units=1"))
        self.assertTrue(passed, summary)
        self.assertIn("toy stalled on 1 inputs", summary)

    def test_a_time_out_is_a_finding_only_if_it_repeats(self):
        (self.work / "stall").touch()
        target = self.stalling(100, "-timeout=1")
        passed, summary = self.campaign(target)
        self.assertTrue(passed, summary)
        self.assertIn("toy stalled on 1 inputs", summary)

        (self.work / "stall/for good").mkdir(parents=True)
        turn = target.fuzz(1, threading.Event())
        self.assertIn(b"H", turn.failing_input)
        self.assertFalse(is_stall(target, turn))

    def test_a_failed_start_is_tried_again(self):
        # Of three starts, one dies at once and one reports its death for ever, as ASan's do.
        target = self.wrapped("""echo >>"$work/starts"
            case $(($(wc -l <"$work/starts") % 3)) in
              1) kill -SEGV $$ ;;
              2) while echo AddressSanitizer:DEADLYSIGNAL; do sleep 0.01; done ;;
            esac
            exec "$toy" "$@" """)
        self.assertEqual(target.try_input(b"a")[0], 0)
        passed, summary = self.campaign(target)
        self.assertTrue(passed, summary)

    def test_a_fuzzer_that_is_killed_once_goes_on(self):
        passed, summary = self.campaign(self.wrapped(
            'mkdir "$work/once" && echo "INFO: Seed: 1" && kill -KILL $$; exec "$toy" "$@"'))
        self.assertTrue(passed, summary)
        self.assertIn("toy was started again after it ended with status -9", summary)

    def test_speeds_are_held_against_their_goals(self):
        self.assertGreater(speed.rate(self.target("sound").program, self.seeds, 0.2), 0)
        (self.seeds / "fatal").write_text("L")
        with self.assertRaisesRegex(OSError, "cannot be measured"):
            speed.rate(self.target("buggy").program, self.seeds, 0.2)
        table = speed.table(12000, {"manifest": 1200, "user_scenario": 300})
        self.assertIn("| `manifest` | 1,200 | 1/10.0 | at least 1/8: MISSED |", table)
        self.assertIn("| `user_scenario` | 300 | 1/40.0 | at least 1/40: met |", table)

    def test_ctrl_c_leaves_a_summary_and_no_process(self):
        script = ("import sys, signal; from main import *; program, work = map(Path, sys.argv[1:]);"
                  "signal.signal(signal.SIGINT, signal.default_int_handler);"
                  "run_campaign([Target(program, work / 'seeds', work / 'corpus')], work, 3600, 2)")
        program = self.target("sound").program
        with subprocess.Popen([sys.executable, "-Bc", script, program, self.work],
                              cwd=Path(__file__).parent, stdout=subprocess.PIPE) as process:
            while len(list(self.work.glob("corpus/*"))) < 2:
                self.assertIsNone(process.poll())
            process.send_signal(signal.SIGINT)
            self.assertIn(b"; interrupted", process.communicate(timeout=60)[0])
        self.assertIn("; interrupted", (self.work / "summary.txt").read_text())
        self.assertNotIn(program, [Path(path).resolve() for path in running_programs()])


def running_programs():
    for link in Path("/proc").glob("[0-9]*/exe"):
        with contextlib.suppress(OSError):
            yield link.readlink()
