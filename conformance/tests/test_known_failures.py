"""Lists of known failures: what they excuse, when they are stale, and how they are written."""
from harness import CommandTest, port, tampered, user_id_case


class KnownFailures(CommandTest):
    def run_with(self, entries, *options, fault="wrong", when="uid in (3, 4) and api > 20",
                 status=0):
        if entries is not None:
            self.write("known", entries)
        return self.uidspec("run", *self.user_id_cases(6, (20, 22)), "--known-failures", "known",
                            *options, *port(fault=fault, when=when), status=status)

    def release_line(self):
        return "# Written by uidspec " + self.uidspec("--version").split()[1]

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
                         f"{self.release_line()}\nuid-3@21-22  # ours\n\n"
                         "# get_user_id: wrong value\nuid-4@21-22\n")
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
            self.assertEqual(self.read("known").splitlines()[3:], entries)
            self.uidspec("run", *cases, "--known-failures", "known", *adapter)

    def test_many_scattered_failures_take_few_lines_and_hide_no_other(self):
        cases = self.write_cases(user_id_case(uid, id=f"op/{uid}/a") for uid in range(1000, 1300))
        when = "uid < 1100 or uid % 10 == 7"
        self.uidspec("run", *cases, "--write-known-failures", "known",
                     *port(fault="wrong", when=when), status=1)
        self.assertEqual(self.read("known").splitlines()[3:], ["op/*7/*", "op/10*"])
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

    def test_a_listed_check_must_fail_unless_the_list_is_older(self):
        text = self.run_with(f"{self.release_line()}\nuid-[34]\n", status=1)
        self.assertIn("known:2: uid-[34] passes now in 2 checks, such as uid-3 on API 20", text)
        self.assertNotIn("warning", self.run_with(f"{self.release_line()}\nuid-[34]@21-22\n"))
        for start in ("", "# Written by uidspec 0.2.0\n"):
            self.assertIn("rewrite it with --write-known", self.run_with(start + "uid-[34]\n"))

    def test_an_entry_for_revised_cases_does_not_survive_a_rewrite(self):
        words = ["run", "--op", "getpwuid", "--api", 30, "--known-failures", "known"]
        self.write("known", "# getpwuid: wrong value\ngetpwuid/*@30\n")
        right = tampered("", ["getpwuid"])
        self.assertIn("excuses nothing",
                      self.uidspec(*words, "--write-known-failures", "known", *right))
        self.assertEqual(self.read("known"), self.release_line() + "\n")

    def test_only_a_revision_after_the_list_excuses_an_entry(self):
        cases = self.write_cases([user_id_case(0), user_id_case(1, (30, 36), revised="0.2.0")])
        for release, status in [("0.1.0", 0), ("0.2.0", 1), ("0.3.0", 1), ("10.0.0", 1)]:
            self.write("known", f"# Written by uidspec {release}\nuid-1@17-22\n")
            self.uidspec("run", *cases, "--known-failures", "known", *port(), status=status)

    def test_only_a_list_that_could_not_know_a_level_reaches_it(self):
        words = ["run", *self.user_id_cases(2, (30, 36)), "--known-failures", "known"]
        for entries, hello, status in [
                ("uid-*@30-35", {}, 0), ("uid-*@30-35", {"api": [30, 36]}, 1),
                ("uid-0@30-35\nuid-1@30-36", {}, 1),
                (self.release_line() + "\nuid-*@30-35", {}, 1)]:
            self.write("known", entries)
            self.uidspec(*words, *port(fault="wrong", when="True", hello=hello), status=status)

    def test_a_written_list_excuses_no_more_than_was_run(self):
        wrong = port(fault="wrong", when="True")
        self.write("some.jsonl", self.uidspec("cases", "--op", "get_user_id", "--id", "*/1*"))
        for options in (["--api", 30], ["--api", 36, "--skip-tag", "quirk"],
                        ["--api", 36, "--cases", "some.jsonl"]):
            self.write("known", "")
            self.uidspec("run", *options, "--write-known-failures", "known", "--json", "a", *wrong,
                         status=1)
            self.uidspec("run", "--api", "30-36", "--known-failures", "known", "--json", "b",
                         *wrong, status=1)
            self.assertEqual(self.read_json("b")["total"]["known"],
                             self.read_json("a")["total"]["failed"], options)

    def test_a_narrow_rewrite_keeps_what_it_did_not_run(self):
        self.run_with("uid-3\nuid-4@21-22\n", "--api", 20, "--write-known-failures", "known",
                      status=1)
        self.assertEqual(self.read("known").splitlines()[1:], ["uid-3@21-22", "uid-4@21-22"])

    def test_a_rewrite_leaves_no_heading_empty_or_twice(self):
        self.run_with("# Ours.\n\n# get_user_id: crash\nuid-1\n\n# is_app: wrong value\n\n"
                      "# get_user_id: wrong value\nuid-3@21-22\n\n# is_app: is still to do\n",
                      "--write-known-failures", "known", status=1)
        self.assertEqual(self.read("known").splitlines()[1:], [
            "# Ours.", "", "# get_user_id: wrong value", "uid-4@21-22", "uid-3@21-22", "",
            "# is_app: is still to do"])

    def test_crashes_and_checks_that_were_not_run_are_not_compared(self):
        text = self.run_with("uid-1\n", "--json", "r.json", fault="crash", when="uid == 1")
        self.assertIn("2 known failures, 1 not run; 1 of", text)
        self.assertIn("compared 15 of 18 checks", text)
        text = self.run_with("uid-*\n", "--max-restarts", 2, fault="crash", when="True", status=2)
        self.assertIn("compared 0 of 18 checks", text)

    def test_bare_carriage_returns_do_not_make_one_comment(self):
        self.assertIn("4 known failures", self.run_with("# why\ruid-3\ruid-4\r"))
