"""shared_user_scenario through the commands, and the worked examples of the package pages."""
import json
import re

from harness import HERE, CommandTest, tampered

OP = "shared_user_scenario"


def levels_alike(cases, first):
    """The pairs of levels from `first` on that no line of `cases` tells apart."""
    answers = {}
    for case in map(json.loads, cases.splitlines()):
        for api in range(case["api"][0], case["api"][1] + 1):
            answers.setdefault(json.dumps(case["args"]), {})[api] = case["expect"]
    return [(low, high) for low in range(first, 37) for high in range(low + 1, 37)
            if all(by_level[low] == by_level[high] for by_level in answers.values()
                   if low in by_level and high in by_level)]


class SharedUsers(CommandTest):
    def answer(self, op, api, args):
        request = {"id": 1, "op": op, "api": api, "args": args}
        return json.loads(self.uidspec("serve", stdin=json.dumps(request) + "\n"))

    def example_of(self, page):
        text = (HERE.parents[1] / "docs" / page).read_text()
        return json.loads(re.search(r"```json\n(.*?)```", text, re.S)[1]), text

    def test_the_worked_example_is_true(self):
        args, _ = self.example_of("shared-users.md")
        for api, last in ((32, 10000), (33, 10001)):
            results = self.answer(OP, api, args)["ok"]
            self.assertEqual([result.get("app_id") for result in results],
                             [10000, None, 10000, last])

    def test_the_worked_example_of_android_6_is_true(self):
        args, text = self.example_of("packages.md")
        shown = [json.loads(cell) for cell in re.findall(r"^\| \d \| `(\{.*?\})` \|", text, re.M)]
        self.assertEqual(self.answer("package_scenario", 23, args)["ok"], shown)

    def test_a_level_without_the_op_skips(self):
        self.assertIn("skip", self.answer(OP, 27, {"steps": []}))

    def test_diff_finds_and_shrinks_a_port_that_ignores_a_withdrawn_capability(self):
        bug = ("for step in args['steps']:\n"
               "    for signer in step.get('lineage', []):\n"
               "        signer['capabilities'].append('shared_user_id')")
        self.uidspec("diff", "--op", OP, "--api", 34, "--seed", 1, "--count", 40,
                     "--save", "found.jsonl", *tampered(bug, [OP]), status=1)
        found = min(self.read_lines("found.jsonl"), key=lambda case: len(json.dumps(case["args"])))
        self.assertLessEqual(len(found["args"]["steps"]), 2)
        self.assertEqual(found["expect"]["ok"][-1],
                         {"error": "INSTALL_FAILED_SHARED_USER_INCOMPATIBLE"})

    def test_the_cases_tell_all_levels_apart_but_31_and_32(self):
        self.assertEqual(levels_alike(self.uidspec("cases", "--op", OP), 28),
                         [(31, 32)])

    def test_identify_names_the_level_of_a_port(self):
        pinned = tampered("request['api'] = 34", [OP])
        self.assertRegex(self.uidspec("identify", "--api", "33-35", *pinned), r"like API 34\b(?!-)")
