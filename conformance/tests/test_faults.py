"""An adapter that misbehaves fails the case that made it, and nothing else."""
import os
import pty
import signal
import subprocess
import sys
import time

from harness import UIDSPEC, CommandTest, port, user_id_case


def is_running(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


class Faults(CommandTest):
    def run_faulty(self, cases, *options, status=1, **settings):
        self.text = self.uidspec("run", *cases, "--json", "r.json", *options, *port(**settings),
                                 status=status)
        return self.read_json("r.json")

    def assert_only_failure(self, report, case_id, kind, passed):
        self.assertEqual([(f["id"], f["kind"]) for f in report["failures"]], [(case_id, kind)])
        self.assertEqual(report["total"]["passed"], passed)

    def test_each_fault_is_pinned_on_its_case(self):
        cases = self.user_id_cases(60)
        for fault, kind in [("crash", "crash"), ("exit", "crash"), ("hang", "time-out"),
                            ("log_flood", "time-out"), ("flood", "bad reply"),
                            ("garbage", "bad reply"), ("deep", "bad reply"), ("blank", "bad reply"),
                            ("wrong_id", "bad reply"), ("twice", "bad reply")]:
            with self.subTest(fault):
                report = self.run_faulty(cases, "--timeout", 1 if kind == "time-out" else 60,
                                         fault=fault, when="uid == 20")
                self.assert_only_failure(report, "uid-20", kind, 59)
                self.assertNotIn("\x1b", self.text)

    def test_first_and_last_case(self):
        report = self.run_faulty(self.user_id_cases(1100), fault="crash", when="uid == 20")
        self.assert_only_failure(report, "uid-20", "crash", 1099)  # More than are sent ahead.
        for fault, kind, uid in [("crash", "crash", 0), ("crash", "crash", 9),
                                 ("twice", "bad reply", 9)]:
            report = self.run_faulty(self.user_id_cases(10), fault=fault, when=f"uid == {uid}")
            self.assert_only_failure(report, f"uid-{uid}", kind, 9)

    def test_replies_lost_in_the_adapters_buffer_are_asked_again(self):
        report = self.run_faulty(self.user_id_cases(300), fault="crash", when="uid == 200",
                                 buffered=True)
        self.assert_only_failure(report, "uid-200", "crash", 299)
        self.assertIn("signal 9", self.text)
        self.assertIn("log       about to die", self.text)

    def test_a_crash_that_does_not_recur_alone_still_fails(self):
        report = self.run_faulty(self.user_id_cases(60), fault="crash", when="count == 50")
        self.assert_only_failure(report, "uid-49", "crash", 59)
        self.assertIn("but not when asked this alone", self.text)

    def test_a_crash_is_no_rejection(self):
        cases = self.write_cases([user_id_case(1, expect={"error": "malformed"})])
        report = self.run_faulty(cases, fault="crash", when="True")
        self.assert_only_failure(report, "uid-1", "crash", 0)

    def test_restarts_are_capped_and_the_rest_is_counted(self):
        report = self.run_faulty(self.user_id_cases(500), "--max-restarts", 6,
                                 fault="crash", when="True")
        self.assertEqual((report["total"]["failed"], report["total"]["not_run"]), (4, 496))
        self.assertLessEqual(report["restarts"], 6)
        self.assertIn("NOT RUN: 496 checks", self.text)

    def test_a_hang_is_not_waited_out_on_every_level(self):
        report = self.run_faulty(self.user_id_cases(3, (17, 35)), "--timeout", 2,
                                 fault="hang", when="uid == 1")
        self.assertEqual([report["total"][key] for key in ("passed", "failed", "not_run")],
                         [38, 1, 18])

    def test_a_crash_shows_both_ends_of_its_log_once(self):
        report = self.run_faulty(self.user_id_cases(3, (17, 35)), fault="panic", when="uid > 0")
        self.assertEqual([report["total"][key] for key in ("passed", "failed", "not_run")],
                         [19, 4, 34])
        self.assertRegex(self.text, r"log +panic: the cause\n +\tframe 0\n")
        self.assertRegex(self.text, r"\tframe 299\n +the end\n")
        self.assertEqual(self.text.count("panic: the cause"), 2)  # As it came, and in the report.

    def test_a_noisy_log_is_only_a_log(self):
        self.run_faulty(self.user_id_cases(20), status=0, fault="noisy", when="True")
        self.assertLess(self.text.count("warning"), 25)

    def test_large_requests_and_replies_do_not_deadlock(self):
        name = "x" * 300000
        cases = self.write_cases(
            {"op": "parse_user_arg", "api": [35, 35], "args": {"arg": name + str(n)},
             "expect": {"error": "illegal_argument"}} for n in range(3))
        self.assertIn("3 passed", self.uidspec("run", *cases, "--", UIDSPEC, "serve"))

    def test_an_adapter_that_does_not_greet_is_reported_once(self):
        for words, why in [(["--", "./missing"], "No such file"), (["--", "false"], "status 1"),
                           (["--", "echo", "hi"], "ill-formed"), (["--", "cat"], "exactly one of"),
                           (port(hello={"api": [30, 20]}), "ok.api"), ([], "after `--`")]:
            self.assertEqual(self.uidspec("run", *words, status=2).count(why), 1)

    def test_what_keeps_an_adapter_from_greeting_is_named(self):
        runs = [(subprocess.Popen([UIDSPEC, "run", "--timeout", "1", "--", "sh", "-c", script],
                                  stderr=subprocess.PIPE, text=True), hint)
                for script, hint in [("echo; cat", "a blank line"), ("echo '> x'; cat", "npm run"),
                                     ("sleep 60", "has not read its input yet"),
                                     ("printf 'Password: ' >&2; sleep 60", "'Password: '"),
                                     ("printf 'Go on? '; sleep 60", "'Go on? '"),
                                     ("cat >/dev/null", "flush")]]
        for runner, hint in runs:
            self.assertIn(hint, runner.communicate()[1])

    def test_a_prompt_on_the_terminal_is_named(self):
        pid, terminal = pty.fork()
        if pid == 0:
            os.execv(UIDSPEC, [UIDSPEC, "run", "--", "sh", "-c", "read answer </dev/tty"])
        self.addCleanup(os.close, terminal)
        self.assertIn(b"tried to use the terminal", os.read(terminal, 4096))
        os.waitpid(pid, 0)

    def test_a_lone_surrogate_is_no_fault_but_other_bytes_are_shown(self):
        cases = self.write_cases([user_id_case(1, expect={"error": "malformed"})])
        script = """read l; echo '{"id":0,"ok":{"name":"a","ops":["get_user_id"]}}'; read l
                    printf '{"id":1,"error":"malformed","message":"%b"}\\n' "$1"; read l; true"""
        self.uidspec("run", *cases, "--", "sh", "-c", script, "sh", r"\\ud83d")
        self.assertRegex(self.uidspec("run", *cases, "--", "sh", "-c", script, "sh", r"caf\0351",
                                      status=1), r"not UTF-8 at byte 43.*caf\\xe9")

    def test_a_script_that_comes_through_a_pipe_serves_every_restart(self):
        _, python, _, script, settings = port(fault="crash", when="uid == 1")
        done = subprocess.run(
            ["bash", "-c", '"$1" run "$5" "$6" -- "$2" -S <(cat "$3") "$4"', "bash", UIDSPEC,
             python, script, settings, *self.user_id_cases(3)],
            cwd=self.folder, capture_output=True)
        self.assertIn(b"2 passed, 1 failed", done.stdout, done.stderr)

    def test_the_adapter_inherits_what_the_runner_did_and_no_more(self):
        listing = "import os, sys; sys.exit('open: ' + ' '.join(os.listdir('/dev/fd')))"
        done = subprocess.run(
            ["sh", "-c", '"$@" 3</dev/null 7</dev/null', "sh", UIDSPEC, "run",
             *self.user_id_cases(1), "--", sys.executable, "-S", "-c", listing],
            cwd=self.folder, capture_output=True, text=True)
        self.assertIn("open: 0 1 2 3 4 7\n", done.stderr)  # 4 is the listing's own.

    def test_an_interrupt_before_the_greeting_is_an_interrupt(self):
        for command in ("run", "diff", "identify", "sweep"):
            with subprocess.Popen([UIDSPEC, command, "--op", "is_app", "--api", "35", "--", "sh",
                                   "-c", "echo slow >&2; sleep 60"],
                                  stderr=subprocess.PIPE) as runner:
                self.assertIn(b"slow", runner.stderr.readline())
                runner.send_signal(signal.SIGINT)
                self.assertEqual(runner.wait(60), 130, command)

    def test_a_command_stops_when_its_reader_has_gone(self):
        with subprocess.Popen([UIDSPEC, "diff", "--seconds", "600", *port()],
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as runner:
            runner.stdout.readline()
            runner.stdout.close()
            self.assertEqual(runner.wait(60), 130)

    def test_a_sweep_that_compares_nothing_is_no_pass(self):
        self.assertIn("nothing was compared", self.uidspec(
            "sweep", "--op", "get_user_id", "--api", 35, "--count", 5,
            *port(fault="skip", when="True"), status=2))

    def test_timeout_lengthens_the_time_to_exit(self):
        slow = ["--", "sh", "-c", '"$@"; sleep 3; touch saved', "sh", *port()[1:]]
        self.assertIn("did not exit within 2 s", self.uidspec("run", *self.user_id_cases(1), *slow))
        self.assertFalse((self.folder / "saved").exists())
        self.uidspec("run", *self.user_id_cases(1), "--timeout", 60, *slow)
        self.assertTrue((self.folder / "saved").exists())

    def test_nothing_outlives_the_runner(self):
        cases = self.user_id_cases(10)
        for stop, status in [(None, 0), (signal.SIGINT, 130), (signal.SIGTERM, 130),
                             (signal.SIGKILL, -9)]:
            self.write("pids", "")
            runner = subprocess.Popen(
                [UIDSPEC, "run", *cases, "--timeout", "300", "--json", "r.json",
                 *port(spawn="pids", fault="hang", when=f"uid == {5 if stop else -1}")],
                cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
            if stop:
                self.assertIn(b"hanging", runner.stderr.readline())
                runner.send_signal(stop)
            runner.communicate(timeout=60)
            self.assertEqual(runner.returncode, status)
            pids = [int(pid) for pid in self.read("pids").split()]
            self.assertEqual(len(pids), 2)
            deadline = time.monotonic() + (30 if stop == signal.SIGKILL else 0)
            while any(map(is_running, pids)) and time.monotonic() < deadline:
                time.sleep(0.02)
            self.assertEqual([pid for pid in pids if is_running(pid)], [])
            if status == 130:
                report = self.read_json("r.json")
                self.assertEqual((report["complete"], report["total"]["passed"]), (False, 5))
