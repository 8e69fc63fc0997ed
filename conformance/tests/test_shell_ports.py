"""Lax but right readers of shell text pass by default, and their twins with a bug do not."""
import base64
import json
import sys

from harness import HERE, CommandTest

BUGS = {
    "read_user_dump": ["colon-in-name"],
    "read_packages_list": ["prefix"],
    "read_processes": ["second-process"],
    "read_package_uids": ["first-uid"],
    "read_package_dump": ["user-id-label", "last-user", "hyphen"],
    "packages_for_uid": ["one-package", "user-0-only"],
}
RUN = ["run", "--api", "34"]
DIFF = ["diff", "--api", "34", "--seed", "1", "--count", "100"]


def shell_port(op, *bug):
    return ["--op", op, "--", sys.executable, "-S", HERE / "shell_ports.py", op, *bug]


class ShellPorts(CommandTest):
    def test_a_lax_port_passes(self):
        for op in BUGS:
            with self.subTest(op):
                self.uidspec(*RUN, *shell_port(op))
                self.uidspec(*DIFF, *shell_port(op))

    def test_a_lax_port_fails_the_strict_tier(self):
        self.assertIn("read_packages_list/",
                      self.uidspec(*RUN, "--strict", *shell_port("read_packages_list"), status=1))

    def test_only_a_listing_as_android_prints_it_is_required(self):
        for line, tags in [("/a==/b c.apk=a.b  installer=null uid:10024,1010024", []),
                           ("a.b uid:1010024,10024", ["strict"]),
                           ("a.b uid:10024,10025", ["strict"]),
                           ("/a uid:1/b.apk=a.b uid:10024", ["strict"]),
                           ("/a.apk=b =a.b", ["strict"])]:
            data = base64.b64encode(f"package:{line}\n".encode()).decode()
            question = {"op": "read_package_uids", "api": [34, 34], "args": {"data": data}}
            case = json.loads(self.uidspec("derive", "-", stdin=json.dumps(question)))
            self.assertEqual(case["tags"], ["text", *tags], line)

    def test_a_bug_of_size_is_found_on_the_full_phone(self):
        output = self.uidspec(*RUN, *shell_port("read_packages_list", "table-of-256"), status=1)
        self.assertIn("read_packages_list/full-phone/packages.list", output)
        self.assertIn(" 1 failed", output)

    def test_each_bug_is_found_by_the_cases_and_by_the_generator(self):
        for op, bugs in BUGS.items():
            for bug in bugs:
                with self.subTest(bug):
                    self.assertIn(f"FAIL {op}", self.uidspec(*RUN, *shell_port(op, bug), status=1))
                    self.assertIn(f"FAIL {op}",
                                  self.uidspec(*DIFF, *shell_port(op, bug), status=1))
