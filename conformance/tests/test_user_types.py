"""user_type_scenario through `diff` and `identify`, against the model with a planted bug."""
from harness import CommandTest, tampered
from test_shared_users import levels_alike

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

    def test_the_cases_tell_all_levels_apart_but_31_and_32(self):
        self.assertEqual(levels_alike(self.uidspec("cases", "--op", OP), 30), [(31, 32)])

    def test_identify_names_the_level_of_a_port(self):
        self.uidspec("identify", "--json", "r.json", "--api", "30-31",
                     *tampered("request['api'] = 30", [OP]))
        self.assertEqual(self.read_json("r.json")["matches"], [[30, 30]])
