"""What is required of a port: tiers, the greeting's `fields` and `skip_tags`, and the last line."""
import json

from harness import UIDSPEC, CommandTest, port, tampered, user_id_case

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
            last = self.uidspec(command, "--api", 23, *few).splitlines()[-1]
            self.assertRegex(last, r"; 1 of \d+ ops; compared \d of \d{2,} checks \(\d%\)")
            self.assertNotIn("conforms", last)


class Greeting(CommandTest):
    def ps_port(self, code, paths):
        return tampered(code, ["read_ps"], fields={"read_ps": paths})

    def test_only_the_named_fields_are_compared(self):
        self.uidspec("run", "--api", 30, *tampered(WITHOUT_UID, ["read_ps"]), status=1)
        partial = self.ps_port(WITHOUT_UID, ["*.pid", "*.user"])
        text = self.uidspec("run", "--api", 30, "--json", "r.json", "--junit", "r.xml", "--html",
                            "r.html", *partial)
        self.assertIn("of read_ps only *.pid, *.user", text.splitlines()[-1])
        self.assertEqual(self.read_json("r.json")["adapter"]["fields"],
                         {"read_ps": ["*.pid", "*.user"]})
        for report in ("r.xml", "r.html"):
            self.assertIn("*.pid", self.read(report))
        self.assertIn("only *.pid", self.uidspec("diff", "--count", 100, *partial))

    def test_a_bug_in_a_named_field_or_a_lost_row_still_fails(self):
        for bug in ("; row['pid'] += 1", "\nif reply.get('ok'): reply['ok'].pop()"):
            self.uidspec("run", "--api", 30, *self.ps_port(WITHOUT_UID + bug, ["*.pid"]), status=1)

    def test_a_path_that_no_result_has_is_wrong_usage(self):
        for command in ("run", "diff", "identify"):
            self.assertIn('"*.name"',
                          self.uidspec(command, *self.ps_port("", ["*.name"]), status=2))
        for fields, why in [({"get_user_id": ["*"]}, "plain value"), ({"is_app": ["a"]}, "`ops`"),
                            ({"get_user_id": "a"}, "expected an array")]:
            self.assertIn(why, self.uidspec("run", *port(hello={"fields": fields}), status=2))

    def test_skip_tags_hold_for_every_command(self):
        bug = "if not args['data'].startswith('QUJY'): args['data'] = ''"  # It reads only ABX.
        for words in (["run", "--api", 34], ["diff", "--seed", 1, "--count", 100],
                      ["identify", "--api", 34]):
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
