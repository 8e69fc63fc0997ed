"""`uidspec run`: choosing cases, and reading them from files."""
import json
import sys

from harness import HERE, LIBCUTILS, UIDSPEC, CommandTest, port, user_id_case


class ShippedAdapters(CommandTest):
    def test_libcutils_is_android_9_or_later(self):
        options = ["--op", "multiuser_*", "--", LIBCUTILS]
        self.assertIn("libcutils conforms", self.uidspec("run", "--api", "28-35", *options))
        text = self.uidspec("run", "--api", 26, *options, status=1)
        self.assertIn("FAIL multiuser_get_shared_gid", text)
        self.assertIn("right on  API 28-36", text)

    def test_the_template_conforms_as_it_is(self):
        text = self.uidspec("run", "--api", 36, "--", sys.executable,
                            HERE.parent / "adapters/template.py")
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

    def test_a_legacy_code_page_is_named_with_its_line(self):
        line = json.dumps(user_id_case(0, note="café"), ensure_ascii=False)
        (self.folder / "c.jsonl").write_bytes(b"\n" + line.encode("cp1252"))
        self.assertRegex(self.uidspec("run", "--cases", "c.jsonl", *port(), status=2),
                         r"c.jsonl:2: not UTF-8.*caf\\xe9")

    def test_printed_cases_stand_alone(self):
        self.write("c.jsonl", self.uidspec("cases", "--op", "read_manifest", "--api", 23,
                                           "--id", "*/[a-c]*"))
        self.assertTrue(all("args" in case and case["api"] == [23, 23]
                            for case in self.read_lines("c.jsonl")))
        self.uidspec("run", "--cases", "c.jsonl", "--", UIDSPEC, "serve")

    def test_derive_splits_by_level(self):
        question = '{"id":"q","op":"format_uid","api":[17,35],"args":{"uid":99000}}'
        cases = map(json.loads, self.uidspec("derive", "-", stdin=question).splitlines())
        self.assertEqual([(c["api"], c["expect"]["ok"], c.get("tags")) for c in cases],
                         [([18, 28], "u0i0", None), ([29, 35], "u0ai9000", ["quirk"])])
