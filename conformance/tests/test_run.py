"""`uidspec run`: choosing cases, known failures and what a failure shows."""
import base64
import json
import os
import pty
import re
import subprocess
import sys

from harness import HERE, LIBCUTILS, UIDSPEC, CommandTest, port, tampered, user_id_case


class ShippedAdapters(CommandTest):
    def test_libcutils_is_android_9_or_later(self):
        options = ["--op", "multiuser_*", "--", LIBCUTILS]
        self.assertIn("libcutils conforms", self.uidspec("run", "--api", "28-35", *options))
        text = self.uidspec("run", "--api", 26, *options, status=1)
        self.assertIn("FAIL multiuser_get_shared_gid", text)
        self.assertIn("right on  API 28-36", text)

    def test_the_template_conforms_as_it_is(self):
        text = self.uidspec("run", "--", sys.executable, HERE.parent / "adapters/template.py")
        self.assertIn("my-port conforms", text)
        self.assertRegex(text, r"Not implemented: \d+ ops")


class Choosing(CommandTest):
    def test_only_shared_levels_are_sent(self):
        text = self.uidspec("run", *self.user_id_cases(1, (17, 25)), "--api", "20-30", "--trace",
                            *port(hello={"api": [24, 40]}))
        self.assertIn("2 passed", text)
        self.assertIn('> {"id":1,"op":"get_user_id","api":24,"args":{"uid":0}}', text)
        self.assertIn('< {"id": 2, "ok": 0}', text)

    def test_shards_cover_every_case_once(self):
        cases, seen = self.user_id_cases(10), []
        for shard in ("1/3", "2/3", "3/3"):
            self.uidspec("run", *cases, "--shard", shard, "--json", "r.json",
                         *port(fault="wrong", when="True"), status=1)
            seen += [failure["args"]["uid"] for failure in self.read_json("r.json")["failures"]]
        self.assertEqual(sorted(seen), list(range(10)))

    def test_skips_and_tags_are_counted_in_view(self):
        cases = self.write_cases([user_id_case(0), user_id_case(1), user_id_case(2, tags=["odd"])])
        words = ["run", *cases, "--skip-tag", "odd"]
        adapter = port(fault="skip", when="uid == 1", text="later")
        text = self.uidspec(*words, *adapter)
        self.assertIn("Skipped by the adapter: 1 check of get_user_id (later)", text)
        self.assertIn("1 case tagged odd", text)
        for op, why in [("get_user_id", "were skipped"), ("is_app", "not implemented")]:
            self.assertIn(why, self.uidspec(*words, "--require", op, *adapter, status=1))

    def test_unspecified_cases_are_asked_only_on_request(self):
        cases = self.write_cases([user_id_case(0), user_id_case(1, tags=["unspecified"])])
        adapter = port(fault="wrong", when="uid == 1")
        self.uidspec("run", *cases, *adapter)
        self.uidspec("run", *cases, "--unspecified", *adapter, status=1)

    def test_a_run_that_checks_nothing_is_an_error(self):
        cases = self.user_id_cases(2)
        for words in (["--api", 30, *port()], ["--op", "is_app", *port()],
                      port(fault="skip", when="True"), port(hello={"ops": []})):
            self.assertIn("nothing was checked", self.uidspec("run", *cases, *words, status=2))
        self.assertIn("hold no case", self.uidspec("run", *self.write_cases([]), *port(), status=2))

    def test_wrong_usage_names_the_option(self):
        for words in (["--api", "99"], ["--api", "30-20"], ["--shard", "0/2"], ["--shard", "3/2"],
                      ["--shard", "2"], ["--timeout", "nan"], ["--show", "1x"], ["--nope"]):
            self.assertIn(words[0], self.uidspec("run", *words, *port(), status=2))
        self.assertIn("no op matches", self.uidspec("run", "--op", "get_usr*", *port(), status=2))
        self.assertIn("no/r.xml", self.uidspec("run", "--junit", "no/r.xml", *port(), status=2))
        cases = self.user_id_cases(1)
        self.assertIn("is an input", self.uidspec("run", *cases, "--json", "./cases.jsonl", *port(),
                                                  status=2))


class CaseFiles(CommandTest):
    def test_windows_text_and_files_beside_the_cases(self):
        (self.folder / "sub").mkdir()
        self.write("sub/list", "com.example 10024 0 /data/data/com.example\n")
        case = {"op": "read_packages_list", "api": [23, 23], "file": "list",
                "expect": {"ok": {"com.example": 10024}}}
        self.write("sub/c.jsonl", "\ufeff" + json.dumps(case) + "\r\n\r\n")
        self.assertIn("1 passed",
                      self.uidspec("run", "--cases", "sub/c.jsonl", "--", UIDSPEC, "serve"))

    def test_a_bad_line_is_named_and_earlier_results_are_kept(self):
        for bad, why in [({"op": "nope"}, "unknown op"), ({"args": {"uid": 1.5}}, "args.uid"),
                         ({"api": [23]}, "api"), ({"expect": {"okay": 1}}, "expect")]:
            cases = self.write_cases([user_id_case(0), user_id_case(1, **{"note": "", **bad})])
            text = self.uidspec("run", *cases, *port(), status=2)
            self.assertRegex(text, f"cases.jsonl:2: .*{why}")
            self.assertIn("1 passed", text)

    def test_printed_cases_stand_alone(self):
        self.write("c.jsonl", self.uidspec("cases", "--op", "read_manifest", "--api", 23))
        self.assertTrue(all("args" in case and case["api"] == [23, 23]
                            for case in self.read_lines("c.jsonl")))
        self.uidspec("run", "--cases", "c.jsonl", "--", UIDSPEC, "serve")

    def test_derive_splits_by_level(self):
        question = '{"id":"q","op":"format_uid","api":[17,35],"args":{"uid":99000}}'
        cases = map(json.loads, self.uidspec("derive", "-", stdin=question).splitlines())
        self.assertEqual([(c["api"], c["expect"]["ok"], c.get("tags")) for c in cases],
                         [([18, 28], "u0i0", None), ([29, 35], "u0ai9000", ["quirk"])])


class KnownFailures(CommandTest):
    def run_with(self, entries, *options, when="uid in (3, 4) and api > 20", status=0):
        if entries is not None:
            self.write("known", entries)
        return self.uidspec("run", *self.user_id_cases(6, (20, 22)), "--known-failures", "known",
                            *options, *port(fault="wrong", when=when), status=status)

    def test_globs_levels_and_comments(self):
        self.assertIn("4 known failures", self.run_with("# why\r\n\nuid-[34]  # both\n"))
        self.run_with("uid-3@21-22\nuid-4@21\n", status=1)
        self.assertIn("known:1", self.run_with("uid-3@x\n", status=2))

    def test_stale_entries_fail_the_run(self):
        self.assertIn("known:2: uid-5 passes now", self.run_with("uid-[34]\nuid-5\n", status=1))
        self.assertIn("known:2: gone matches nothing", self.run_with("uid-*\ngone\n", status=1))

    def test_entries_for_cases_left_out_are_not_stale(self):
        self.run_with("uid-3\nuid-4\n", "--shard", "1/2")
        self.run_with("uid-[34]@21-22\n", "--api", 20)

    def test_writing_keeps_comments_and_drops_what_is_stale(self):
        self.assertIn("known is up to date, without the stale entries", self.run_with(
            "uid-3 # ours\nuid-5\n", "--write-known-failures", "known", status=1))
        self.assertEqual(self.read("known"),
                         "uid-3 # ours\n\n# get_user_id: wrong value\nuid-4@21-22\n")
        self.run_with(None)

    def test_a_whole_op_or_family_is_written_as_one_glob(self):
        families = {"all": "True", "late": "api > 20", "some": "uid % 10 == 0", "none": "False"}
        cases = self.write_cases(
            user_id_case(10 * n + i, (20, 22), id=f"op/{name}/case{i}-{'even' * (i % 2 == 0)}")
            for n, name in enumerate(families) for i in range(6))
        for when, entries in [
                ("True", ["op/*"]), ("uid % 2 == 0", ["op/*even*"]),
                (f"[{', '.join(families.values())}][uid // 10]",
                 ["op/all/*", "op/late/*@21-22", "op/some/case0-even"])]:
            self.write("known", "")
            adapter = port(fault="wrong", when=when)
            self.uidspec("run", *cases, "--write-known-failures", "known", *adapter, status=1)
            self.assertEqual(self.read("known").splitlines()[1:], entries)
            self.uidspec("run", *cases, "--known-failures", "known", *adapter)

    def test_many_scattered_failures_take_few_lines_and_hide_no_other(self):
        cases = self.write_cases(user_id_case(uid, id=f"op/{uid}/a") for uid in range(1000, 1300))
        when = "uid < 1100 or uid % 10 == 7"
        self.uidspec("run", *cases, "--write-known-failures", "known",
                     *port(fault="wrong", when=when), status=1)
        self.assertEqual(self.read("known").splitlines()[1:], ["op/*7/*", "op/10*"])
        self.uidspec("run", *cases, "--known-failures", "known", *port(fault="wrong", when=when))
        self.assertIn("0 passed, 180 failed", self.uidspec(
            "run", *cases, "--known-failures", "known", *port(fault="wrong", when="True"),
            status=1))

    def test_an_entry_for_a_lower_tier_gets_a_warning(self):
        cases = self.write_cases([
            user_id_case(0), user_id_case(1, tags=["strict"]),
            user_id_case(2, tags=["unspecified"]),
            user_id_case(3, tags=["quirk"], revised="0.2.0"), user_id_case(4, revised="0.2.0")])
        for entry in ("uid-1", "uid-2", "uid-[03]", "uid-4"):
            self.write("known", entry)
            text = self.uidspec("run", *cases, "--known-failures", "known", "--skip-tag", "quirk",
                                *port())
            self.assertIn(f"warning: known:1: {entry} excuses nothing", text)
        self.write("known", "uid-[012]")
        self.uidspec("run", *cases, "--known-failures", "known", *port(), status=1)
        self.uidspec("run", *cases, "--known-failures", "known",
                     *port(fault="wrong", when="uid == 1"))

    def test_any_id_can_be_written_and_read_back(self):
        cases = self.write_cases([user_id_case(1, id="a *b#c@d[\\\n"), user_id_case(2, id="")])
        adapter = port(fault="wrong", when="True")
        self.uidspec("run", *cases, "--write-known-failures", "known", *adapter, status=1)
        self.uidspec("run", *cases, "--known-failures", "known", *adapter)


class Explanations(CommandTest):
    def test_many_failures_of_one_kind_stay_short(self):
        text = self.uidspec("run", *self.user_id_cases(2000), *port(fault="wrong", when="True"),
                            status=1)
        self.assertIn("FAIL get_user_id: wrong value (2000 checks in 2000 cases)", text)
        self.assertIn("rule      docs/rules.md#uid-arithmetic", text)
        self.assertLess(len(text.splitlines()), 25)

    def test_many_groups_fit_a_screen_with_the_most_telling_first(self):
        bug = "reply = ask()\nif 'ok' in reply: reply['ok'] = request['op']"
        ops = [line.split()[0] for line in self.uidspec("ops", "--op", "get*").splitlines()]
        text = self.uidspec("run", "--api", 30, *tampered(bug, ops), status=1)
        self.assertLess(len(text.splitlines()), 50)
        self.assertRegex(text, r"And \d+ more groups with \d+ cases")
        sizes = [int(size) for size in re.findall(r"^FAIL .* in (\d+) cases\)$", text, re.M)]
        self.assertEqual(sizes, sorted(sizes, reverse=True))
        self.assertGreater(len(sizes), 3)

    def test_a_missing_table_of_names_is_one_group(self):
        bug = "reply = ask()\nif reply.get('ok', '0').isalpha(): reply['ok'] = str(args['uid'])"
        text = self.uidspec("run", "--api", 30, *tampered(bug, ["getpwuid"]), status=1)
        self.assertEqual(text.count("FAIL "), 1)

    def test_one_difference_does_not_hide_another(self):
        want = {"a": "1.0", "b": "0.75", "c": "x\ny", "d": "-8", "e": "-9"}
        got = {"a": "1", "b": "0.8", "c": "x y", "d": "8", "e": "9"}
        cases = self.write_cases([{"op": "decode_abx", "api": [34, 34], "args": {"data": ""},
                                   "expect": {"ok": [{"attrs": want}]}}])
        text = self.uidspec("run", *cases, *tampered(
            f"reply = {{'id': request['id'], 'ok': [{{'attrs': {got}}}]}}", ["decode_abx"]),
            status=1)
        self.assertEqual(re.findall(r"at +\[0\].attrs.(.)", text), ["a", "b", "c", "d"])

    def test_the_suggested_commands_work(self):
        file = "a.b 1 0 /data\n\x1b\tc.d\n"
        self.write("list", file)
        cases = self.write_cases(
            {"id": name, "op": "read_packages_list", "api": [23, 24], "file": "list",
             "expect": {"ok": {}}} for name in ("it's *$(odd)\x1b", "it's also"))
        text = self.uidspec("run", *cases, *tampered("\npass", ["read_packages_list"]), status=1)
        self.assertIn("input     a.b 1 0 /data\n              \\u001b\tc.d\n", text)
        for label, status, shown in [("rerun", 1, "0 passed, 1 failed"), ("its file", 0, "")]:
            done = subprocess.run(["bash", "-c", re.search(f"{label} +(.*)", text)[1]],
                                  cwd=self.folder, capture_output=True, text=True)
            self.assertEqual(done.returncode, status, done.stderr)
            self.assertIn(shown, done.stdout)
        self.assertEqual(self.read("failing-input"), file)
        self.assertIn("2 match", self.uidspec("cases", *cases, "--extract", "x", status=2))

    def test_a_scenario_shows_its_first_wrong_step_and_field(self):
        steps = [{"do": "install", "package": f"com.app{n}", "certs": ["aa"]} for n in range(3)]
        cases = self.write_cases([{
            "op": "package_scenario", "api": [23, 23], "args": {"steps": steps},
            "expect": {"ok": [{"app_id": 10000 + n} for n in range(3)]}}])
        text = self.uidspec("run", *cases, *tampered(
            "reply = ask(); reply['ok'][1:] = [{'app_id': 7}] * 2", ["package_scenario"]), status=1)
        self.assertRegex(text, r"step +steps\[1\] of 3: .*com.app1.*\n +at +\[1\].app_id\n"
                               r" +expected +10001\n +actual +7\n")

    def test_a_binary_file_is_shown_as_its_tree_with_the_reason_to_refuse_it(self):
        whole = b"ABX\0\x10\x32\xff\xff\0\1a\x6f\xff\xff\0\2id\0\0\0\x0a\x33\0\0\x11"
        cases = self.write_cases(
            {"op": "read_user", "api": [35, 35], "args": {"data": base64.b64encode(data).decode()},
             "expect": {"error": "malformed"}} for data in (whole, whole[:6]))
        text = self.uidspec("run", *cases, "--show", 2, *tampered(
            "reply = {'id': request['id'], 'ok': {}}", ["read_user"]), status=1)
        self.assertIn("input     26 bytes of ABX: <a id=10/>\n", text)
        self.assertIn("input     6 bytes of ABX: 414258001032\n", text)
        self.assertIn("because   byte 5: the file is cut", text)

    def test_progress_is_shown_on_a_terminal_only(self):
        words = ["run", *self.user_id_cases(3), *port()]
        self.assertNotIn("\r", self.uidspec(*words))
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        subprocess.run([UIDSPEC, *words], cwd=self.folder, stdout=subprocess.DEVNULL,
                       stderr=theirs, check=True)
        self.assertRegex(os.read(ours, 4096), rb"^\r1 checks, 0 failed.*\r\x1b\[K$")
