"""The built-in cases of shell text against the tiers, on each of their levels."""
import json

from harness import HERE, CommandTest


class ShellCases(CommandTest):
    def test_each_has_the_tags_and_needs_of_its_text_on_every_level(self):
        """So a required case holds only what each of its levels prints, for the command named."""
        cases = [json.loads(line) for path in sorted((HERE.parent / "cases").glob("shell-*.jsonl"))
                 for line in path.read_text(encoding="utf-8").split("\n") if line]
        self.write_cases({"id": str(number), **{key: case[key] for key in ("op", "api", "args")}}
                         for number, case in enumerate(cases))
        seen = set()
        for line in self.uidspec("derive", "cases.jsonl").split("\n"):
            if not line.startswith("{"):
                continue
            part = json.loads(line)
            case = cases[int(part["id"].split("/")[0])]
            seen.add(case["id"])
            self.assertEqual((set(case["tags"]), case.get("needs")),
                             (set(part["tags"]), part.get("needs")), (case["id"], part["api"]))
        self.assertEqual(len(seen), len(cases))
