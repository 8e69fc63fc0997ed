"""What is required of a port: tiers, the greeting's `fields` and `skip_tags`, and the last line."""
import json

from harness import UIDSPEC, CommandTest, port, small_cases, tampered, user_id_case

RUN_PS = ["run", *small_cases("read_ps"), "--api", 30]
WITHOUT_UID = "reply = ask()\nfor row in reply.get('ok', []): row.pop('uid'); row['name'] = 'x'"


class Tiers(CommandTest):
    def setUp(self):
        super().setUp()
        self.cases = self.write_cases([user_id_case(0), user_id_case(1, tags=["strict"]),
                                       user_id_case(2, tags=["quirk"])])

    def test_a_strict_answer_counts_only_on_request(self):
        adapter = port(fault="wrong", when="uid == 1")
        self.assertIn("2 passed, 0 failed, 0 skipped, 1 not compared",
                      self.uidspec("run", *self.cases, *adapter))
        self.assertIn("compared only with --strict",
                      self.uidspec("run", *self.cases, "--strict", *adapter, status=1))

    def test_a_fault_on_a_strict_case_always_counts(self):
        for fault in ("crash", "garbage"):
            self.uidspec("run", *self.cases, *port(fault=fault, when="uid == 1"), status=1)

    def test_diff_and_identify_follow_the_same_rule(self):
        lax = tampered("reply = ask()\nif 'error' in reply: reply = {'id': reply['id'], 'ok': 0}",
                       ["parse_formatted_uid"])
        for words in (["diff", "--seed", 1, "--count", 200], ["identify", "--api", 23]):
            words += ["--op", "parse_formatted_uid"]
            self.uidspec(*words, *lax)
            self.uidspec(*words, "--strict", *lax, status=1)

    def test_derive_writes_every_tier(self):
        for op, args, tags in [("get_user_id", {"uid": 1}, None),
                               ("get_user_id", {"uid": -1}, ["quirk"]),
                               ("parse_formatted_uid", {"text": "x"}, ["strict"]),
                               ("getpwnam", {"name": "a\0"}, ["unspecified"])]:
            question = json.dumps({"op": op, "api": [23, 23], "args": args})
            self.assertEqual(json.loads(self.uidspec("derive", "-", stdin=question)).get("tags"),
                             tags)

    def test_the_last_line_gives_the_share_and_the_quirks(self):
        text = self.uidspec("run", *self.cases, *port(fault="wrong", when="True"), status=1)
        self.assertIn("1 of the failures is only a quirk; compared 2 of 3 checks (66%)", text)
        few = port(fault="skip", when="uid != 1010024")
        for command in ("run", "identify"):
            last = self.uidspec(command, "--op", "get_user_id", "--api", 23, *few).splitlines()[-1]
            self.assertRegex(last, r"; 1 of \d+ ops; compared \d of \d{2,} checks \(\d%\)")
            self.assertNotIn("conforms", last)


class NothingCompared(CommandTest):
    def test_a_required_op_must_have_an_answer_compared(self):
        old = tampered("", ["get_user_id", "is_core"], api=[22, 23])
        for options in ([], ["--shard", "1/2"]):
            text = self.uidspec("run", "--op", "get_user_id", "--op", "is_core", "--require",
                                "is_core", *options, *old, status=1)
            self.assertIn("is required, but no answer was compared: its cases are for API", text)
        self.assertIn("the options choose none", self.uidspec(
            "run", "--require", "is_core", "--op", "get_user_id", *old, status=1))
        self.assertIn("has an id that matches 'misspelt'", self.uidspec(
            "run", "--op", "get_user_id", "--require", "get_user_id", "--id", "*/phone/*", "--id",
            "misspelt", "--shard", "2/2", *old))

    def test_a_run_of_strict_cases_is_no_pass(self):
        cases = self.write_cases([user_id_case(0, tags=["strict"])])
        self.assertIn("compared only with --strict",
                      self.uidspec("run", *cases, "--junit", "r.xml", *port(), status=2))
        self.assertIn('errors="1"', self.read("r.xml"))
        self.uidspec("run", *cases, "--strict", *port())

    def test_fields_that_no_answer_has_are_no_pass(self):
        cases = self.write_cases([{"op": "read_ps", "api": [30, 30], "args": {"data": ""},
                                   "expect": {"ok": [{"pid": 1}]}}])
        nowhere = tampered("reply = {'id': request['id'], 'ok': []}", ["read_ps"],
                           fields={"read_ps": ["9.pid"]})
        self.assertIn("no expected answer has", self.uidspec("run", *cases, *nowhere, status=1))


class Takes(CommandTest):
    def test_a_port_is_asked_only_what_it_takes_and_every_report_says_so(self):
        code = "assert all(step['do'] == 'install' for step in args['steps'])"
        partial = tampered(code, ["package_scenario"], takes={"package_scenario": ["install"]})
        text = self.uidspec("run", "--op", "package_scenario", "--json", "r.json", "--junit",
                            "r.xml", "--html", "r.html", *partial)
        self.assertRegex(text, r"Left out: \d+ cases of package_scenario beyond the greeting's")
        for shown in (text.splitlines()[-1], self.read("r.html"),
                      self.uidspec("identify", "--op", "package_scenario", *partial)):
            self.assertIn("package_scenario takes only install", shown)
        self.assertIn('<property name="takes" value="install"/>', self.read("r.xml"))
        report = self.read_json("r.json")
        self.assertEqual(report["adapter"]["takes"], {"package_scenario": ["install"]})
        printed = self.uidspec("cases", "--op", "package_scenario", "--takes", "install")
        self.assertEqual(printed.count('"needs":["install"]'), report["total"]["passed"])

    def test_an_unknown_one_gets_the_list_that_ops_prints(self):
        self.assertRegex(self.uidspec("ops", "--op", "package_scenario"), r"takes +23 +install\n")
        misspelt = tampered("", ["package_scenario"], takes={"package_scenario": ["instal"]})
        for words in (["run", *misspelt], ["identify", *misspelt],
                      ["cases", "--op", "package_scenario", "--takes", "instal"]):
            self.assertRegex(self.uidspec(*words, status=2), "'instal' is unknown.*'install'")

    def test_naming_a_strict_command_has_it_compared(self):
        cases = self.write_cases([{
            "op": "package_scenario", "api": [23, 23], "tags": ["strict", "if-taken"],
            "needs": ["install"], "args": {"steps": []}, "expect": {"ok": [1]}}, user_id_case(0)])
        ops = ["package_scenario", "get_user_id"]
        self.uidspec("run", *cases, *tampered("", ops))
        self.uidspec("run", *cases, *tampered("", ops, takes={ops[0]: ["install"]},
                                              skip_tags=["strict"]), status=1)

    def test_derive_says_what_a_case_needs(self):
        question = {"op": "package_scenario", "api": [23, 23],
                    "args": {"steps": [{"do": "install", "package": "com.a", "certs": ["aa"]}]}}
        case = json.loads(self.uidspec("derive", "-", stdin=json.dumps(question)))
        self.assertEqual(case["needs"], ["install"])


class FullPhones(CommandTest):
    SMALL_TABLE = "reply = ask(); reply['ok'] = dict(list(reply['ok'].items())[:256])"
    PHONE = ["--op", "read_packages_list", "--id", "read_packages_list/full-phone/*"]

    def test_each_is_asked_on_the_last_level_that_is_claimed_and_chosen(self):
        small = tampered(self.SMALL_TABLE, ["read_packages_list"], api=[23, 33])
        for options, level in [([], 33), (["--api", "20-30"], 30)]:
            text = self.uidspec("run", *self.PHONE, *options, "--json", "r.json", *small, status=1)
            self.assertIn(f"--api {level} --extract", text)
            self.assertEqual([each["api"] for each in self.read_json("r.json")["failures"]],
                             [[[level, level]]])
        case = json.loads(self.uidspec("cases", *self.PHONE, "--api", "20-30"))
        self.assertEqual(case["api"], [30, 30])
        self.assertGreaterEqual(len(case["expect"]["ok"]), 600)

    def test_a_written_list_holds_whichever_level_asks_them(self):
        code = f"if request['api'] < 31: {self.SMALL_TABLE}"
        words = ["run", *self.PHONE, "--known-failures", "known"]
        small = tampered(code, ["read_packages_list"], api=[29, 31])
        self.write("known", "")
        self.uidspec(*words, "--write-known-failures", "known", *small, status=1)
        for options in ([], ["--api", 29], ["--api", 31]):
            self.uidspec(*words, *options, *small)
        self.assertIn("passes now", self.uidspec(
            *words, *tampered("", ["read_packages_list"], api=[29, 31]), status=1))


class Greeting(CommandTest):
    def ps_port(self, code, paths):
        return tampered(code, ["read_ps"], fields={"read_ps": paths})

    def test_only_the_named_fields_are_compared(self):
        self.uidspec(*RUN_PS, *tampered(WITHOUT_UID, ["read_ps"]), status=1)
        partial = self.ps_port(WITHOUT_UID, ["*.pid", "*.user"])
        text = self.uidspec(*RUN_PS, "--json", "r.json", "--junit", "r.xml", "--html", "r.html",
                            *partial)
        self.assertIn("of read_ps only *.pid, *.user", text.splitlines()[-1])
        self.assertEqual(self.read_json("r.json")["adapter"]["fields"],
                         {"read_ps": ["*.pid", "*.user"]})
        for report in ("r.xml", "r.html"):
            self.assertIn("*.pid", self.read(report))
        self.assertIn("only *.pid", self.uidspec("diff", "--seed", 1, "--count", 10, *partial))

    def test_a_bug_in_a_named_field_or_a_lost_row_still_fails(self):
        for bug in ("; row['pid'] += 1", "\nif reply.get('ok'): reply['ok'].pop()"):
            self.uidspec(*RUN_PS, *self.ps_port(WITHOUT_UID + bug, ["*.pid"]), status=1)

    def test_a_path_that_no_result_has_is_wrong_usage(self):
        for command in ("run", "diff", "identify"):
            self.assertIn('"*.name"',
                          self.uidspec(command, *self.ps_port("", ["*.name"]), status=2))
        for fields, why in [({"get_user_id": ["*"]}, "plain value"), ({"is_app": ["a"]}, "`ops`"),
                            ({"get_user_id": "a"}, "expected an array")]:
            self.assertIn(why, self.uidspec("run", *port(hello={"fields": fields}), status=2))

    def test_keys_alone_may_come_with_any_values_or_as_a_list(self):
        for keys, status in [("dict.fromkeys(names)", 0), ("sorted(names, reverse=True)", 0),
                             ("list(names)[1:]", 1), ("[*names, 'com.more']", 1)]:
            code = f"reply = ask()\nnames = reply.get('ok')\nif names: reply['ok'] = {keys}"
            self.uidspec("run", *small_cases("read_packages_list"), "--api", 30, *tampered(
                code, ["read_packages_list"], fields={"read_packages_list": ["@keys"]}),
                status=status)

    def test_skip_tags_hold_for_every_command(self):
        bug = "if not args['data'].startswith('QUJY'): args['data'] = ''"  # It reads only ABX.
        for words in (["run", *small_cases("read_user")], ["diff", "--seed", 1, "--count", 10],
                      ["identify"]):
            words += ["--op", "read_user", "--api", 34]
            self.uidspec(*words, *tampered(bug, ["read_user"]), status=1)
            text = self.uidspec(*words, *tampered(bug, ["read_user"], skip_tags=["text"]))
            self.assertIn("nothing tagged text", text.splitlines()[-1])

    def test_an_op_whose_cases_the_greeting_skips_is_not_passed_in_silence(self):
        cases = self.write_cases([user_id_case(0, tags=["odd"]), {
            "op": "is_app", "api": [23, 23], "args": {"uid": 0}, "expect": {"ok": False}}])
        both = tampered("", ["get_user_id", "is_app"], skip_tags=["odd"])
        why = "but no answer was compared: the greeting's skip_tags has odd"
        self.assertIn(f"warning: the adapter lists get_user_id, {why}",
                      self.uidspec("run", *cases, "--require", "is_app", *both))
        self.assertIn(f"get_user_id is required, {why}",
                      self.uidspec("run", *cases, "--require", "get_user_id", *both, status=1))
        text = self.uidspec("run", *cases, *tampered("", ["is_app"], skip_tags=["odd"]))
        self.assertIn("Not implemented: 1 op with 1 case: get_user_id", text)
        self.assertNotIn("warning", text)

    def test_a_tag_that_no_case_has_gets_a_warning(self):
        serve = ["--op", "is_app", "--", UIDSPEC, "serve"]
        for words in (["run", *serve], ["diff", "--count", 5, *serve], ["cases", "--op", "is_app"]):
            text = self.uidspec(words[0], "--skip-tag", "qurik", "--skip-tag", "abx", *words[1:])
            self.assertIn("warning: no case has the tag 'qurik'", text)
            self.assertEqual(text.count("warning"), 1)
