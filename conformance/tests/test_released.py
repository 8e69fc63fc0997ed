"""What users wrote for release 0.1, or had it write, keeps working. Leave released/ as it is."""
import json
import sys

from harness import HERE, UIDSPEC, CommandTest

RELEASED = HERE / "released"
PORT = ["--", sys.executable, RELEASED / "port.py"]


class Released(CommandTest):
    def test_the_template_still_conforms(self):
        self.assertIn("my-port conforms:",
                      self.uidspec("run", "--", sys.executable, RELEASED / "template.py"))

    def test_a_list_of_known_failures_still_passes_its_port(self):
        text = self.uidspec("run", "--known-failures", RELEASED / "known-failures.txt",
                            "--json", "r.json", *PORT)
        self.assertIn("old-port has only known failures", text)
        warnings = "\n".join(self.read_json("r.json")["warnings"])
        self.assertIn("in a lower tier", warnings)
        self.assertIn("ends at API 35", warnings)

    def test_a_case_file_is_read_whole(self):
        cases = RELEASED / "cases.jsonl"
        self.assertEqual(self.uidspec("cases", "--cases", cases), cases.read_text())
        self.assertIn("(100%)", self.uidspec("run", "--cases", cases, "--", UIDSPEC, "serve"))

    def test_the_json_report_keeps_every_key_and_count(self):
        def assert_holds(new, old):
            if isinstance(old, dict):
                for key in old.keys() - {"uidspec", "kind", "right_on"}:
                    assert_holds(new[key], old[key])
            elif isinstance(old, list):
                self.assertEqual(len(new), len(old))
                for pair in zip(new, old):
                    assert_holds(*pair)
            else:
                self.assertEqual(new, old)

        self.uidspec("run", "--cases", RELEASED / "cases.jsonl", "--json", "r.json", *PORT,
                     status=1)
        old = json.loads((RELEASED / "report.json").read_text())
        old["adapter"]["api"][1] = 36
        assert_holds(self.read_json("r.json"), old)
