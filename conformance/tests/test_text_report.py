"""What `run` shows of a failure, and how it groups failures."""
import base64
import os
import pty
import re
import subprocess

from harness import UIDSPEC, CommandTest, port, small_cases, tampered, user_id_case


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
        text = self.uidspec("run", "--op", "getpwuid", "--api", 30, *tampered(bug, ["getpwuid"]),
                            status=1)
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
        self.assertEqual(len(set(re.findall(r"^FAIL decode_abx: wrong attrs.*", text, re.M))), 4)

    def test_each_planted_bug_is_one_group(self):
        bugs = ["if row['uid'] and row['uid'] >= 100000: row['uid'] %= 100000",
                "row['name'] = row['name'].split(':')[0]", "row['user'] = row['user'][:5]",
                "if row['pid'] == 1: row['pid'] = '1'"]
        for chosen in (bugs[:1], bugs[1:2], bugs):
            code = "\n  ".join(["reply = ask()\nfor row in reply.get('ok', []):", *chosen])
            text = self.uidspec("run", *small_cases("read_processes"), "--api", 30, "--show", 0,
                                *tampered(code, ["read_processes"]), status=1)
            self.assertEqual(text.count("FAIL "), len(chosen), text)

    def test_a_long_input_is_shown_where_it_matters(self):
        self.write("list", "".join(f"com.app{n} {10000 + n} 0 /data\n" for n in range(500)))
        uids = {f"com.app{n}": 10000 + n for n in range(500)}
        cases = self.write_cases([{"op": "read_packages_list", "api": [23, 23], "file": "list",
                                   "expect": {"ok": uids}}])
        text = self.uidspec("run", *cases, *tampered(
            "reply = ask(); del reply['ok']['com.app33']", ["read_packages_list"]), status=1)
        self.assertIn(" 34> com.app33 10033 0 /data\n", text)
        self.assertLess(len(text.splitlines()), 25)

    def test_crashes_on_strict_inputs_come_last_and_leave_the_restarts_to_others(self):
        cases = self.write_cases(user_id_case(uid, tags=["strict"] * (uid < 50))
                                 for uid in range(60))
        code = "assert args['uid'] >= 50\nif args['uid'] == 59: args['uid'] = 100000"
        text = self.uidspec("run", *cases, "--max-restarts", 20,
                            *tampered(code, ["get_user_id"]), status=1)
        self.assertRegex(text, r"(?s)^FAIL get_user_id: wrong value.*\nFAIL get_user_id: crash "
                               r".*all on strict inputs; --skip-tag strict declines them")
        self.assertIn("9 passed, 7 failed, 0 skipped; ", text)
        self.assertIn("Left out: 44 more checks of get_user_id tagged strict", text)

    def test_a_file_in_an_answer_is_never_base64(self):
        for code in ("reply = {'id': request['id'], 'error': 'malformed'}",
                     "reply = ask(); reply['ok'] = reply.get('ok', '')[:-8]"):
            text = self.uidspec("run", "--op", "rewrite_abx", "--api", 34, "--id", "*/api34-10.abx",
                                *tampered(code, ["rewrite_abx"]), status=1)
            self.assertNotIn("QUJY", text)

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

    def test_a_long_scenario_shows_the_steps_before_the_wrong_one(self):
        steps = [{"do": "install", "package": f"com.app{n}", "certs": ["aa"]} for n in range(30)]
        cases = self.write_cases([{
            "op": "package_scenario", "api": [23, 23], "args": {"steps": steps},
            "expect": {"ok": [{"app_id": 10000 + n % 20} for n in range(30)]}}])
        text = self.uidspec("run", *cases, "--", UIDSPEC, "serve", status=1)
        self.assertEqual(re.findall(r"com.app(\d+)", text), [str(n) for n in range(14, 21)])

    def test_a_binary_file_is_shown_as_its_tree_with_the_reason_to_refuse_it(self):
        whole = b"ABX\0\x10\x32\xff\xff\0\1a\x6f\xff\xff\0\2id\0\0\0\x0a\x33\0\0\x11"
        cases = self.write_cases(
            {"op": "read_user", "api": [35, 35], "args": {"data": base64.b64encode(data).decode()},
             "expect": {"error": "malformed"}} for data in (whole, whole[:6]))
        text = self.uidspec("run", *cases, "--show", 2, *tampered(
            "reply = {'id': request['id'], 'ok': {}}", ["read_user"]), status=1)
        self.assertRegex(text, r'input +26 bytes of ABX.*\n +<a id="10"\(int\)/>\n')
        self.assertRegex(text, r"input +6 bytes of ABX.*\n.* 414258001032\n")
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
