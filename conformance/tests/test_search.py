"""`diff`, `sweep` and `identify` against ports with planted bugs."""
import re
import signal
import subprocess

from harness import LIBCUTILS, UIDSPEC, CommandTest, port, tampered


def without_progress(text):
    return re.sub(r"^\d+ s: .*\n", "", text, flags=re.M)


class Diff(CommandTest):
    def findings(self, adapter, *options, count=600):
        (self.folder / "found.jsonl").unlink(missing_ok=True)
        self.text = self.uidspec("diff", "--seed", 1, "--count", count, "--save", "found.jsonl",
                                 *options, *adapter, status=1)
        return self.read_lines("found.jsonl")

    def test_the_model_agrees_with_itself_on_every_op(self):
        text = self.uidspec("diff", "--seed", 1, "--count", 860, "--timeout", 60,
                            "--", UIDSPEC, "serve")
        self.assertRegex(text, r"\d{3} passed, 0 failed, 0 skipped")

    def test_one_bug_is_one_minimal_case_that_replays(self):
        adapter = port(fault="wrong", when="uid // 100000 == 150 and uid % 100000 >= 90000")
        self.assertEqual([case["args"] for case in self.findings(adapter)], [{"uid": 15090000}])
        self.uidspec("run", "--cases", "found.jsonl", *adapter, status=1)
        self.uidspec("run", "--cases", "found.jsonl", "--", UIDSPEC, "serve")

    def test_two_bugs_of_one_kind_are_both_found(self):
        adapter = port(fault="wrong", when="uid % 100000 in (19999, 99999)")
        found = self.findings(adapter, "--skip-tag", "quirk")
        self.assertEqual(sorted(case["args"]["uid"] for case in found), [19999, 99999])

    def test_a_seed_repeats_the_run_and_saving_keeps_what_is_there(self):
        adapter = port(fault="wrong", when="uid % 7 == 3")
        found = self.findings(adapter)
        words = ["diff", "--count", 600, "--save", "found.jsonl"]
        self.assertEqual(without_progress(self.uidspec(*words, "--seed", 1, *adapter, status=1)),
                         without_progress(self.text))
        self.assertEqual(self.read_lines("found.jsonl"), found)
        self.assertNotEqual(self.uidspec(*words, "--seed", 2, *adapter, status=1), self.text)
        self.assertEqual(self.read_lines("found.jsonl")[:len(found)], found)

    def test_an_input_that_differs_in_two_ways_is_shown_once(self):
        renamed = "reply = ask()\nreply['ok'] = {n + 'x': u for n, u in reply['ok'].items()}"
        found = self.findings(tampered(renamed, ["read_package_uids"], skip_tags=["damaged"]),
                              "--api", 34, count=100)
        self.assertRegex(self.text, r"(?s)\(extra\) \(\d+ times.*\(missing\) \(\d+ times")
        self.assertEqual(len({case["id"] for case in found}), len(found))
        self.assertEqual(self.text.count("FAIL read_package_uids"), len(found))

    def test_crashes_and_hangs_are_findings(self):
        found = self.findings(port(fault="crash", when="uid % 100000 == 99999"), count=200)
        self.assertEqual([case["args"] for case in found], [{"uid": 99999}])
        # Shrinking waits out some fifteen more hangs.
        self.findings(port(fault="hang", when="count == 20"), "--timeout", 0.25, count=30)
        self.assertIn("FAIL get_user_id: time-out", self.text)

    def test_quirks_can_be_declined(self):
        adapter = port(fault="wrong", when="uid < 0")
        self.assertEqual(self.findings(adapter)[0]["tags"], ["quirk"])
        self.uidspec("diff", "--seed", 1, "--count", 600, "--skip-tag", "quirk", *adapter)

    def test_a_scenario_shrinks_to_the_steps_that_matter(self):
        bug = ("reply = ask()\nfor step in reply['ok']:\n"
               "  if step.get('freed_app_id'): step['freed_app_id'] = None")
        found = self.findings(tampered(bug, ["package_scenario"]), count=40)
        self.assertEqual([[step["do"] for step in case["args"]["steps"]][1:] for case in found],
                         [["uninstall"]])

    def test_a_port_that_reads_refused_files_is_caught(self):
        bug = "reply = ask()\nif 'error' in reply: reply = {'id': reply['id'], 'ok': {}}"
        found = self.findings(tampered(bug, ["read_package_ids"]), "--strict", count=60)
        self.assertEqual({case["expect"]["error"] for case in found}, {"malformed"})
        self.assertLess(min(len(case["args"]["data"]) for case in found), 20)

    def test_corpus_files_are_tried(self):
        (self.folder / "corpus/names").mkdir(parents=True)
        self.write("corpus/names/seed", "u0_a24 magic")
        bug = "if 'magic' in args['name']: args['name'] = 'root'"
        found = self.findings(tampered(bug, ["getpwnam"]), "--corpus", "corpus", count=0)
        self.assertEqual([case["args"] for case in found], [{"name": "magic"}])

    def test_seconds_end_the_run(self):
        self.assertRegex(self.uidspec("diff", "--seconds", 1, *port()), r"[1-9]\d* passed")

    def test_seconds_end_the_shrinking_and_what_was_sent_ahead(self):
        # Asked to the end, this port would take hours.
        slow = tampered("import time; time.sleep(0.5); reply = {'id': request['id'], 'ok': 7}",
                        ["read_user"])
        self.assertIn("(not fully shrunk)",
                      self.uidspec("diff", "--seed", 1, "--seconds", 4, *slow, status=1))

    def test_a_night_saves_its_findings_and_goes_on_after_crashes(self):
        text = self.uidspec("diff", "--hours", 8, "--seed", 1, "--count", 300,
                            *port(fault="crash", when="uid % 100000 == 99999"), status=1)
        self.assertEqual([case["args"] for case in self.read_lines("uidspec-findings.jsonl")],
                         [{"uid": 99999}])
        self.assertRegex(text, r"get_user_id: crash \(\d+ times, 1 shown\)\n.* of 300 inputs")

    def test_the_users_own_files_are_mutated(self):
        (self.folder / "own").mkdir()
        own = '<user id="10" serialNumber="10" flags="16"><name>Only ours</name></user>'
        self.write("own/10.xml", own)
        bug = ("import base64\nfile = base64.b64decode(args['data'])\n"
               f"if b'Only ours' in file and file != {own.encode()}: args['data'] = ''")
        self.uidspec("diff", "--seed", 1, "--count", 100, *tampered(bug, ["read_user"]))
        self.findings(tampered(bug, ["read_user"]), "--corpus", "own", count=100)

    def test_ctrl_c_keeps_the_findings(self):
        with subprocess.Popen([UIDSPEC, "diff", "--seconds", "250", "--save", "found.jsonl",
                               *port(fault="wrong", when="uid > 5")],
                              cwd=self.folder, stdout=subprocess.PIPE, text=True) as diff:
            next(line for line in diff.stdout if line.startswith("FAIL"))
            diff.send_signal(signal.SIGINT)
            self.assertIn("interrupted", diff.stdout.read())
        self.assertEqual(diff.returncode, 1)
        self.assertEqual([case["args"] for case in self.read_lines("found.jsonl")], [{"uid": 6}])


class Sweep(CommandTest):
    def sweep(self, count, status, **settings):
        return self.uidspec("sweep", "--op", "get_user_id", "--api", 23, "--from", 95000,
                            "--count", count, "--jobs", 3, *port(**settings), status=status)

    def test_both_ways_of_asking_cover_every_id(self):
        self.assertIn("30000 of 30000 ids from 95000 agree, 0 skipped (by checksum)",
                      self.sweep(30000, 0, sweep="right"))
        self.assertIn("3000 of 3000 ids from 95000 agree, 0 skipped (asked one by one)",
                      self.sweep(3000, 0))

    def test_a_mismatch_is_narrowed_to_the_first_id(self):
        for settings in ({"sweep": "right"}, {}):
            for first in (95000, 96023, 96024, 98999):
                text = self.sweep(4000, 1, fault="wrong", when=f"uid >= {first}", **settings)
                self.assertIn(f"the first id that differs is {first}\n", text)
                self.assertIn(f'input     {{"uid":{first}}}', text)

    def test_a_wrong_checksum_is_not_blamed_on_an_answer(self):
        self.assertIn("the port's own `sweep` op", self.sweep(100, 1, sweep="wrong"))

    def test_what_cannot_be_swept_is_an_error(self):
        self.assertIn("must stay within", self.sweep(2 ** 31, 2))
        self.assertIn("does not offer", self.sweep(5, 2, hello={"api": [30, 35]}))
        self.sweep(5, 2, fault="skip", when="True")
        self.uidspec("sweep", "--op", "get_uid", "--api", 23, *port(), status=2)


class Identify(CommandTest):
    def identify(self, adapter, *options, status=0):
        self.text = self.uidspec("identify", "--json", "r.json", *options, *adapter, status=status)
        return self.read_json("r.json")

    def test_libcutils_is_android_9_or_later(self):
        report = self.identify(["--", LIBCUTILS])
        self.assertEqual(report["matches"], [[28, 36]])
        self.assertEqual(report["ops"]["multiuser_get_uid"], [[17, 36]])

    def test_a_port_of_one_release(self):
        report = self.identify(tampered("request['api'] = 23", ["format_uid"]), "--api", "17-30")
        self.assertEqual(report["matches"], [[19, 28]])

    def test_levels_are_judged_whatever_the_greeting_claims(self):
        report = self.identify(port(hello={"api": [23, 23]}, fault="crash", when="api != 23"))
        self.assertEqual(report["matches"], [[17, 36]])

    def test_no_match_shows_what_stands_in_the_way(self):
        report = self.identify(port(fault="wrong", when="uid == 1010024 or api != 30"),
                               "--api", "29-31", status=1)
        self.assertEqual((report["matches"], report["nearest"]["api"]), ([], 30))
        self.assertIn('input     {"uid":1010024}', self.text)
