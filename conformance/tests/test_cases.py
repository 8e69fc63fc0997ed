"""The built-in cases against the model and the ops' tier functions, on every level."""
import collections
import json

from harness import UIDSPEC, CommandTest

TIERS = ["required", "quirk", "strict", "unspecified"]


class BuiltInCases(CommandTest):
    def printed(self, *words):
        return [json.loads(line) for line in self.uidspec(*words).split("\n")
                if line.startswith("{")]

    def test_the_model_passes_them_all(self):
        self.assertIn("(100%)", self.uidspec("run", "--strict", "--unspecified", "--require", "*",
                                             "--timeout", 120, "--", UIDSPEC, "serve"))

    def test_each_has_the_tags_that_its_op_gives_it(self):
        """Otherwise `run` and `diff` would mean different things by a tag. A case has the lowest
        of the tiers of its levels, and only a quirk may be required on some of them."""
        cases = self.printed("cases", "--unspecified")
        self.write_cases({"id": str(number), **{key: case[key] for key in ("op", "api", "args")}}
                         for number, case in enumerate(cases))
        derived = collections.defaultdict(list)
        for part in self.printed("derive", "cases.jsonl"):
            derived[int(part["id"].split("/")[0])].append(set(part.get("tags", [])))
        self.assertEqual(len(derived), len(cases))
        for number, parts in derived.items():
            case = cases[number]
            self.assertEqual(set(case.get("tags", [])), set.union(*parts), case["id"])
            tiers = {next(iter(tags & set(TIERS)), TIERS[0]) for tags in parts}
            self.assertTrue(len(tiers) == 1 or tiers == set(TIERS[:2]), case["id"])
