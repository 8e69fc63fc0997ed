"""`diff`, `sweep` and `identify` against ports with planted bugs."""
import json
import re
import signal
import subprocess
import sys

from harness import LIBCUTILS, UIDSPEC, CommandTest, port, tampered, user_id_case


def without_progress(text):
    return re.sub(r"^\d+ s: .*\n", "", text, flags=re.M)


def package_bugs(*bugs):
    """A reader of packages.xml in which each of `bugs` runs for each `name` of `ids`."""
    lines = ["reply = ask()", "ids = reply.get('ok', {}).get('packages', {})",
             "for name in list(ids):", *(f"  if name in ids and {bug}" for bug in bugs)]
    return tampered("\n".join(lines), ["read_package_ids"], api=[30, 30], skip_tags=["strict"],
                    fields={"read_package_ids": ["packages"]})


class SearchTest(CommandTest):
    def findings(self, adapter, *options, count=600):
        (self.folder / "found.jsonl").unlink(missing_ok=True)
        self.text = self.uidspec("diff", "--seed", 1, "--count", count, "--save", "found.jsonl",
                                 *options, *adapter, status=1)
        return self.read_lines("found.jsonl")


class Diff(SearchTest):
    def test_the_model_agrees_with_itself_on_every_op(self):
        text = self.uidspec("diff", "--seed", 1, "--count", 500, "--timeout", 60,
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

    def test_a_seed_repeats_the_run_and_saving_twice_adds_nothing(self):
        adapter = port(fault="wrong", when="uid % 7 == 3")
        found = self.findings(adapter)
        words = ["diff", "--count", 600, "--save", "found.jsonl"]
        self.assertEqual(without_progress(self.uidspec(*words, "--seed", 1, *adapter, status=1)),
                         without_progress(self.text))
        self.assertEqual(self.read_lines("found.jsonl"), found)
        self.assertNotEqual(self.uidspec(*words, "--seed", 2, *adapter, status=1), self.text)
        self.assertEqual(self.read_lines("found.jsonl"), found)

    def test_an_input_that_differs_in_two_ways_is_shown_once(self):
        renamed = "reply = ask()\nreply['ok'] = {n + 'x': u for n, u in reply['ok'].items()}"
        found = self.findings(tampered(renamed, ["read_package_uids"], skip_tags=["damaged"]),
                              "--api", 34, count=50)
        self.assertRegex(self.text, r"(?s)\(extra\) \(\d+ times.*\(missing\) \(\d+ times")
        self.assertEqual(len({case["id"] for case in found}), len(found))
        self.assertEqual(self.text.count("FAIL read_package_uids"), len(found))

    def test_crashes_and_hangs_are_findings(self):
        found = self.findings(port(fault="crash", when="uid % 100000 == 99999"), count=200)
        self.assertEqual([case["args"] for case in found], [{"uid": 99999}])
        self.findings(port(fault="hang", when="count == 20"), "--timeout", 0.25,
                      "--seconds", 5, count=30)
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
                      self.uidspec("diff", "--seed", 1, "--seconds", 3, *slow, status=1))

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
        (self.folder / "junk").mkdir()
        self.write("junk/note", "hello")
        self.findings(tampered(bug, ["read_user"]), "--corpus", "own", "--corpus", "junk",
                      count=100)
        self.assertIn("\ncorpus own: 1 file, of which the model reads 1\n"
                      "warning: corpus junk: 1 file, but none", self.text)

    def test_ctrl_c_keeps_the_findings(self):
        with subprocess.Popen([UIDSPEC, "diff", "--seconds", "250", "--save", "found.jsonl",
                               *port(fault="wrong", when="uid > 5")],
                              cwd=self.folder, stdout=subprocess.PIPE, text=True) as diff:
            next(line for line in diff.stdout if line.startswith("FAIL"))
            diff.send_signal(signal.SIGINT)
            self.assertIn("interrupted", diff.stdout.read())
        self.assertEqual(diff.returncode, 1)
        self.assertEqual([case["args"] for case in self.read_lines("found.jsonl")], [{"uid": 6}])

    def test_nothing_compared_is_no_pass(self):
        skips = port(fault="skip", when="True")
        self.assertIn("nothing was checked", self.uidspec("diff", "--count", 9, *skips, status=2))
        (self.folder / "own").mkdir()
        self.write("own/10.xml", '<user id="10"><!-- by hand --></user>')
        self.assertIn("no answer was compared",
                      self.uidspec("diff", "--count", 0, "--corpus", "own",
                                   *tampered("", ["read_user"]), status=2))

    def test_a_finding_that_cannot_be_saved_is_printed_before_the_summary(self):
        text = self.uidspec("diff", "--hours", 8, "--count", 50, "--save", "/dev/full",
                            *port(fault="wrong", when="uid > 5"), status=2)
        self.assertRegex(text, r'(?s)could not be saved:\n[^\n]*"uid":6.* of 50 inputs')

    def test_saving_to_a_redirected_standard_output(self):
        with open(self.folder / "out", "w") as out:
            subprocess.run([UIDSPEC, "diff", "--count", "50", "--save", "/dev/stdout",
                            *port(fault="wrong", when="uid > 5")], stdout=out)
        self.assertRegex(self.read("out"),
                         r'(?s)^seed .*FAIL.*\n\{"id"[^\n]*"uid":6.* of 50 inputs')

    def test_a_closed_pipe_ends_the_run(self):
        with subprocess.Popen([UIDSPEC, "diff", "--seconds", "60", *port()], cwd=self.folder,
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as diff:
            diff.stdout.readline()
            diff.stdout.close()
            self.assertEqual(diff.wait(50), 130)

    def test_only_what_is_taken_is_made(self):
        check = "if not args['data'].startswith('QUJY') or request['api'] < 31: args['data'] = ''"
        text = self.uidspec("diff", "--seed", 1, "--count", 90, "--api", "30-31",
                            *tampered(check, ["read_user"], skip_tags=["text", "strict"]))
        self.assertRegex(text, r"\nread_user +90 ")
        steps = ["create_user", "remove_user"]
        check = f"for step in args['steps']: assert step['do'] in {steps}"
        text = self.uidspec("diff", "--seed", 1, "--count", 30, *tampered(
            check, ["user_type_scenario"], takes={"user_type_scenario": steps}))
        self.assertRegex(text, r"\nuser_type_scenario +30 ")

    def test_an_op_that_crashes_does_not_starve_the_others(self):
        adapter = """if True:
            import json, sys
            for request in map(json.loads, sys.stdin):
                if request["op"] == "get_app_id": sys.exit(1)
                ok = (int(request["args"]["uid"] / 100000) if request["id"] else
                      {"name": "two", "ops": ["get_user_id", "get_app_id"]})
                print(json.dumps({"id": request["id"], "ok": ok}), flush=True)"""
        text = self.uidspec("diff", "--seconds", 3, "--", sys.executable, "-S", "-c", adapter,
                            status=1)
        rows = {op: list(map(int, cells.split()))
                for op, cells in re.findall(r"(?m)^(get_\w+) ([ \d]+)$", text)}
        self.assertGreater(rows["get_user_id"][0], rows["get_app_id"][0])
        self.assertEqual((rows["get_user_id"][-1], rows["get_app_id"][-1]),
                         (0, rows["get_app_id"][0]))

    def test_a_bug_of_size_is_met_and_named(self):
        table = ("reply = ask()\n"
                 "if 'ok' in reply: reply['ok'] = dict(list(reply['ok'].items())[:40])")
        [case] = self.findings(tampered(table, ["read_packages_list"], api=[30, 30]), count=110)
        self.assertEqual(len(case["expect"]["ok"]), 41)
        self.assertRegex(self.text, "its size is the cause: .* 41 entries")


class KnownFindings(SearchTest):
    def again(self, adapter, status, count=600):
        (self.folder / "new.jsonl").unlink(missing_ok=True)
        self.text = self.uidspec("diff", "--seed", 2, "--count", count, "--known", "found.jsonl",
                                 "--save", "new.jsonl", "--skip-tag", "quirk", *adapter,
                                 status=status)
        return self.read_lines("new.jsonl")

    def test_known_ones_are_counted_and_fixed_ones_named(self):
        adapter = port(fault="wrong", when="uid % 7 == 3")
        [case] = self.findings(adapter)
        self.assertEqual(self.again(adapter, 0), [])
        self.assertRegex(self.text, r"known: get_user_id: wrong value \(\d+ times\)")
        self.again(port(), 0)
        self.assertIn(f"no longer occurs: {case['id']}", self.text)

    def test_a_known_one_hides_no_other_input_or_level(self):
        known = "uid % 100000 // 10000 == 1 and api < 30"
        self.findings(port(fault="wrong", when=known), count=200)
        for other in ("uid % 100000 >= 90000", "uid % 100000 // 10000 == 1 and api > 32"):
            [case] = self.again(port(fault="wrong", when=f"{known} or {other}"), 1, count=300)
            self.assertTrue(eval(other, {"uid": case["args"]["uid"], "api": case["api"][0]}))

    def test_a_known_one_hides_no_other_in_the_same_file(self):
        for known, other, shown in (
                ("True: ids[name] += 1", "True: ids[name + 'x'] = 1", r"\(extra\)"),
                ("True: ids[name] += 1", "'_' in name: ids[name] = 0", "actual +0"),
                ("'_' in name: del ids[name]", "ids[name] < 10000: del ids[name]",
                 r"expected +\d{4}\n")):
            with self.subTest(other):
                self.findings(package_bugs(known), count=40)
                self.again(package_bugs(known), 0, count=60)
                self.again(package_bugs(known, other), 1, count=60)
                self.assertRegex(self.text, shown)

    def test_a_known_one_hides_no_bug_of_size(self):
        def losing(condition):
            code = ("reply = ask()\nif 'ok' in reply: reply['ok'] = {name: id for at, (name, id) "
                    f"in enumerate(reply['ok'].items()) if not ({condition})}}")
            return tampered(code, ["read_packages_list"], api=[30, 30])
        self.findings(losing("'_' in name"), count=40)
        found = self.again(losing("'_' in name or at >= 20"), 1, count=110)
        self.assertIn(21, [len(case["expect"]["ok"]) for case in found])

    def test_a_bug_that_both_encodings_show_is_one_finding(self):
        bug = "reply = ask()\nif 'ok' in reply: reply['ok']['serial'] = -5"
        found = self.findings(tampered(bug, ["read_user"], api=[30, 31]), count=30)
        self.assertEqual(len(found), 1)

    def test_crashes_are_told_apart_by_their_cause(self):
        def crashing(*errors):
            return tampered("\n".join(errors), ["get_user_id"], skip_tags=["quirk"])
        first = "if args['uid'] % 100000 == 19999: raise KeyError"
        self.findings(crashing(first), count=200)
        second = "if args['uid'] % 100000 == 10000: raise ValueError"
        [case] = self.again(crashing(first, second), 1, count=300)
        self.assertEqual(case["symptoms"], ["crash: ValueError in <module>"])

    def test_cases_of_earlier_releases_and_by_hand_will_do(self):
        adapter = port(fault="wrong", when="uid % 100000 == 19999")
        for fields in ({}, {"note": "found by uidspec diff --seed 1: wrong value"}):
            self.write("found.jsonl", json.dumps(user_id_case(1019999, **fields)))
            self.again(adapter, 0)
        self.write("found.jsonl", "\n{")
        self.assertIn("found.jsonl:2: ",
                      self.uidspec("diff", "--known", "found.jsonl", *adapter, status=2))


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
