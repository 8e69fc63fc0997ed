"""A file reader that is right but lax passes, and its twin with one bug does not."""
import collections
import json
import sys

from harness import HERE, CommandTest


def lax_port(*words):
    op = "read_package_ids" if words[0] == "packages" else "decode_abx"
    return ["--op", op, "--api", "34", "--timeout", "120", "--", sys.executable, "-S",
            HERE / "lax_file_port.py", *words]


DIFF = ["diff", "--seed", "1", "--count", "100"]
RUN = ["run", "--id", "read_package_ids/[!f]*"]  # Without the full phones.


class LaxFilePorts(CommandTest):
    def test_element_tree_passes_until_strict(self):
        self.uidspec(*RUN, *lax_port("packages"))
        self.uidspec(*DIFF, *lax_port("packages"))
        self.assertIn("read_package_ids/", self.uidspec(*RUN, "--strict", *lax_port("packages"),
                                                        status=1))

    def test_counting_a_replaced_system_app_fails(self):
        for command in (RUN, DIFF):
            self.assertIn("packages", self.uidspec(
                *command, *lax_port("packages", "updated-package"), status=1))

    def test_pythons_floats_pass(self):
        self.uidspec("run", "--id", "*float*", *lax_port("abx"))
        self.uidspec(*DIFF, *lax_port("abx"))

    def test_a_rounded_float_fails(self):
        self.assertIn("attrs", self.uidspec(*DIFF, *lax_port("abx", "six-digits"), status=1))

    def test_a_signed_string_index_fails(self):
        self.assertIn("decode_abx/string-index-above-32767", self.uidspec(
            "run", "--id", "*/string-index-*", *lax_port("abx", "signed-index"), status=1))

    def test_only_a_full_phone_shows_a_table_of_256_packages(self):
        port = lax_port("packages", "table-of-256")
        self.uidspec(*RUN, *port)
        text = self.uidspec("run", "--id", "*/full-phone/*", *port, status=1)
        self.assertIn("read_package_ids/full-phone/text", text)


class FileCases(CommandTest):
    def test_each_level_has_five_sound_required_files_in_each_encoding_that_it_writes(self):
        readers = ["read_package_ids", "read_install_permissions", "read_package_restrictions",
                   "read_user_list", "read_user"]
        first_levels = {("read_runtime_permissions", "text"): 23, ("read_manifest", "text"): 17,
                        ("read_manifest", "axml"): 17, **{(op, "text"): 17 for op in readers},
                        **{(op, "abx"): 31 for op in readers + ["decode_abx", "rewrite_abx"]}}
        ids = [word for op, _ in first_levels for word in ("--id", op + "/[!f]*")]
        counts = collections.Counter()
        for line in self.uidspec("cases", *ids, "--skip-tag", "strict", "--skip-tag", "quirk",
                                 "--skip-tag", "damaged").split("\n"):
            if line.startswith("{"):
                case = json.loads(line)
                first, last = case["api"]
                counts.update((case["op"], case["tags"][0], api) for api in range(first, last + 1))
        self.assertEqual({key for key, count in counts.items() if count >= 5},
                         {(*key, api) for key, first in first_levels.items()
                          for api in range(first, 37)})
        self.assertGreaterEqual(min(counts.values()), 5)
