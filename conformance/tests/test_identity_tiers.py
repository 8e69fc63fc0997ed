"""What is, and is not, required of a port of the identity rules."""
import json
import sys

from harness import HERE, CommandTest, tampered

LAX = ["--", sys.executable, "-S", str(HERE / "regex_port.py")]
CASES = ["--cases", HERE.parent / "cases/identity-derived.jsonl", "--api", 34]
DIFF = ["diff", "--seed", 1, "--count", 600]

# An update of Android 15, which has the names that its first release lacks.
LATE_ANDROID_15 = "request['api'] = 36"


class LaxParser(CommandTest):
    def test_it_passes(self):
        self.uidspec("run", *CASES, *LAX)
        self.uidspec(*DIFF, *LAX)

    def test_strict_asks_it_to_refuse(self):
        self.assertIn("expected malformed", self.uidspec(*DIFF, "--strict", *LAX, status=1))

    def test_its_twin_with_a_bug_fails(self):
        self.assertRegex(self.uidspec("run", *CASES, *LAX, "bug", status=1), r"u\d+ai\d")
        self.assertRegex(self.uidspec(*DIFF, *LAX, "bug", status=1), r"u\d+ai\d")


class Tiers(CommandTest):
    def tags(self, op, api, /, **args):
        question = json.dumps({"op": op, "api": [api, api], "args": args})
        return json.loads(self.uidspec("derive", "-", stdin=question)).get("tags", [])

    def test_ids_beyond_31_bits_are_quirks(self):
        self.assertEqual(self.tags("getgrgid", 34, gid=2 ** 31 - 1), [])
        self.assertEqual(self.tags("getgrgid", 34, gid=2 ** 31), ["quirk"])
        self.assertEqual(self.tags("to_sdk_sandbox_uid", 34, uid=2 ** 31 - 1), ["quirk"])
        self.assertEqual(self.tags("multiuser_get_ext_gid", 34, user_id=0, app_id=5), ["quirk"])
        self.assertEqual(self.tags("get_cache_app_gid", 34, uid=5), [])

    def test_names_that_came_within_a_level_are_unspecified_on_it(self):
        for api, tags in ((34, []), (35, ["unspecified"]), (36, [])):
            self.assertEqual(self.tags("getpwuid", api, uid=1095), tags)
            self.assertEqual(self.tags("getgrnam", api, name="cros_ec"), tags)

    def test_names_that_only_scanf_reads_are_unspecified_on_android_16(self):
        for op, name in (("getpwnam", "oem_+5000"), ("getgrnam", "oem_4294972296")):
            self.assertEqual(self.tags(op, 35, name=name), ["quirk"])
            self.assertEqual(self.tags(op, 36, name=name), ["unspecified"])
        for name, tags in (("oem_5000", []), ("oem_05000", ["quirk"]), ("oem_000", [])):
            self.assertEqual(self.tags("getpwnam", 36, name=name), tags)

    def test_a_sweep_has_the_lowest_tier_of_its_ids(self):
        for first, tags in ((1084, []), (1085, ["unspecified"]), (1097, []),
                            (2 ** 31 - 10, []), (2 ** 31 - 9, ["quirk"])):
            block = {"op": "getpwuid", "from": first, "count": 10}
            self.assertEqual(self.tags("sweep", 35, **block), tags, first)

    def test_the_sweep_command_asks_all_around_them(self):
        sweep = ["sweep", "--op", "getpwuid", "--api", 35, "--from", 1000, "--count", 200]
        for ops in (["getpwuid"], ["getpwuid", "sweep"]):
            text = self.uidspec(*sweep, *tampered(LATE_ANDROID_15, ops))
            self.assertIn("197 of 200 ids", text)
            self.assertIn("3 ids were not asked", text)
        for uid in (1093, 1097):
            wrong = tampered(f"if args['uid'] == {uid}: args['uid'] = 0", ["getpwuid"])
            self.assertIn(f"differs is {uid}\n", self.uidspec(*sweep, *wrong, status=1))
