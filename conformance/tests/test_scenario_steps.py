"""A scenario port that has only some of its op's steps."""
import json

from harness import CommandTest, tampered

# Each op, with one of its levels and the steps of a typical small port.
SMALL_PORTS = [("package_scenario", 23, ["install"]),
               ("shared_user_scenario", 34, ["install"]),
               ("user_scenario", 23, ["create_user", "remove_user"]),
               ("user_type_scenario", 34, ["create_user", "remove_user"])]
SIGNS_ALL_ALIKE = "for step in args['steps']: step.update(certs=['aa'], lineage=[])"
HAS_NO_LIMIT = "args['config']['max_users'] = 99"


def small_port(code, op, steps, **greeting):
    """The model with a planted bug, which crashes on any step but these."""
    check = f"assert set(step['do'] for step in args['steps']) <= set({steps})\n"
    return tampered(check + code, [op], takes={op: steps}, **greeting)


class SomeSteps(CommandTest):
    def test_a_small_port_gets_dozens_of_short_cases(self):
        for op, api, steps in SMALL_PORTS:
            lines = self.uidspec("cases", "--op", op, "--api", api, "--id", "*/rule/*").splitlines()
            scenarios = [json.loads(line)["args"]["steps"] for line in lines]
            taken = [each for each in scenarios if all(step["do"] in steps for step in each)]
            self.assertGreaterEqual(len(taken), 24, op)
            self.assertLessEqual(max(map(len, taken)), 5, op)

    def test_the_failed_cases_name_the_broken_rule(self):
        op, api, steps = SMALL_PORTS[3]
        self.uidspec("run", "--api", api, "--id", f"{op}/rule/*", "--write-known-failures", "list",
                     *small_port(HAS_NO_LIMIT, op, steps), status=1)
        failed = (self.folder / "list").read_text()
        self.assertIn("rule/user-limit-counts-user-0", failed)
        self.assertNotIn("rule/only-one-guest", failed)

    def test_fields_let_a_missing_check_show_behind_other_ids(self):
        op, api, steps = SMALL_PORTS[1]
        other_ids = ("\nreply = ask()\nfor result in reply['ok']:\n"
                     "    if 'app_id' in result: result['app_id'] += 1")
        for bug, status in (("", 0), (SIGNS_ALL_ALIKE, 1)):
            self.uidspec("run", "--api", api, "--id", f"{op}/rule/*",
                         *small_port(bug + other_ids, op, steps, fields={op: ["*.error"]}),
                         status=status)

    def test_diff_finds_and_shrinks_a_bug_within_the_steps(self):
        op, api, steps = SMALL_PORTS[1]
        text = self.uidspec("diff", "--api", api, "--seed", 1, "--count", 3, "--save", "found",
                            *small_port(SIGNS_ALL_ALIKE, op, steps), status=1)
        self.assertNotIn("AssertionError", text)
        found = self.read_lines("found")
        self.assertLessEqual(min(len(case["args"]["steps"]) for case in found), 2)
