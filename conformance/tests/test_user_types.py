"""user_type_scenario through `diff` and `identify`, against the model with a planted bug."""
from harness import CommandTest, tampered

OP = "user_type_scenario"
FORGETS_THE_GROUP = """
reply = ask()
for step, result in zip(args["steps"], reply["ok"]):
    if step.get("type") == "profile.CLONE" and result.get("result"):
        result["result"]["profile_group"] = -1
"""


class UserTypes(CommandTest):
    def test_diff_finds_a_planted_bug_and_shrinks_it_to_one_step(self):
        self.uidspec("diff", "--api", 35, "--seed", 1, "--count", 30, "--save", "found.jsonl",
                     *tampered(FORGETS_THE_GROUP, [OP]), status=1)
        smallest = min((case["args"]["steps"] for case in self.read_lines("found.jsonl")), key=len)
        self.assertEqual(smallest, [{"do": "create_user", "name": "", "parent_id": 0,
                                     "type": "profile.CLONE"}])

    def test_identify_tells_the_levels_apart(self):
        for pinned, wanted, matches in [(30, "30-31", [30, 30]), (32, "31-33", [31, 32]),
                                        (35, "34-36", [35, 35])]:
            self.uidspec("identify", "--json", "r.json", "--api", wanted,
                         *tampered(f"request['api'] = {pinned}", [OP]))
            self.assertEqual(self.read_json("r.json")["matches"], [matches])
