"""A file reader that is right but lax passes, and its twin with one bug does not."""
import sys

from harness import HERE, CommandTest


def lax_port(*words):
    return ["--api", "34", "--timeout", "120", "--", sys.executable, "-S",
            HERE / "lax_file_port.py", *words]


DIFF = ["diff", "--seed", "1", "--count", "300"]


class LaxFilePorts(CommandTest):
    def test_element_tree_passes_until_strict(self):
        self.uidspec("run", *lax_port("packages"))
        self.uidspec(*DIFF, *lax_port("packages"))
        self.assertIn("read_package_ids/", self.uidspec("run", "--strict", *lax_port("packages"),
                                                        status=1))

    def test_counting_a_replaced_system_app_fails(self):
        for command in (["run"], DIFF):
            self.assertIn("packages", self.uidspec(
                *command, *lax_port("packages", "updated-package"), status=1))

    def test_pythons_floats_pass(self):
        self.uidspec("run", *lax_port("abx"))
        self.uidspec(*DIFF, *lax_port("abx"))

    def test_a_rounded_float_fails(self):
        self.assertIn("attrs", self.uidspec(*DIFF, *lax_port("abx", "six-digits"), status=1))

    def test_a_signed_string_index_fails(self):
        self.assertIn("decode_abx/string-index-above-32767",
                      self.uidspec("run", *lax_port("abx", "signed-index"), status=1))
