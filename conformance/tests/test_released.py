"""What users wrote for a release, or had it write, keeps working. Leave released/ as it is."""
import json
import sys

from harness import HERE, UIDSPEC, CommandTest

FIRST = HERE / "released"
SECOND = FIRST / "0.2"


def port_of(release):
    return ["--", sys.executable, release / "port.py"]


class Released(CommandTest):
    def test_the_template_still_conforms(self):
        self.assertIn("my-port conforms:", self.uidspec("run", "--api", "35-36", "--",
                                                        sys.executable, FIRST / "template.py"))

    def warnings_for_list_of(self, release):
        text = self.uidspec("run", "--known-failures", release / "known-failures.txt",
                            "--json", "r.json", *port_of(release))
        self.assertIn("has only known failures", text)
        self.assertIn("rewrite it with --write-known-failures", text)
        return "\n".join(self.read_json("r.json")["warnings"])

    def test_a_list_of_release_0_1_still_passes_its_port(self):
        warnings = self.warnings_for_list_of(FIRST)
        self.assertIn("in a lower tier", warnings)
        self.assertIn("ends at API 35", warnings)

    def test_a_list_of_release_0_2_still_passes_its_port(self):
        self.warnings_for_list_of(SECOND)
        ops = self.read_json("r.json")["ops"]
        for op in ("read_user_dump", "read_user_list", "package_scenario"):
            self.assertGreater(ops[op]["known"], 0, op)

    def test_a_case_file_is_read_whole(self):
        for cases in (FIRST / "cases.jsonl", SECOND / "cases.jsonl"):
            self.assertEqual(self.uidspec("cases", "--cases", cases), cases.read_text())
            self.assertIn("(100%)", self.uidspec("run", "--cases", cases, "--strict", "--",
                                                 UIDSPEC, "serve"))

    def assert_holds(self, new, old):
        if isinstance(old, dict):
            for key in old.keys() - {"uidspec", "kind", "right_on", "also", "doc"}:
                self.assert_holds(new[key], old[key])
        elif isinstance(old, list):
            self.assertEqual(len(new), len(old))
            for pair in zip(new, old):
                self.assert_holds(*pair)
        else:
            self.assertEqual(new, old)

    def test_the_json_report_keeps_every_key_and_count(self):
        for release in (FIRST, SECOND):
            self.uidspec("run", "--cases", release / "cases.jsonl", "--json", "r.json",
                         *port_of(release), status=1)
            old = json.loads((release / "report.json").read_text())
            old["adapter"]["api"][1] = 36
            self.assert_holds(self.read_json("r.json"), old)
