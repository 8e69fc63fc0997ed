"""`uidspec explain` and the program's own help."""
from harness import CommandTest

DENIAL = ("W ActivityManager: Permission Denial: startActivity asks to run as user -2 but is "
          "calling from {}; this requires android.permission.INTERACT_ACROSS_USERS_FULL")


class Explain(CommandTest):
    def test_a_uid_in_any_spelling(self):
        for value in ("1010024", "u10a24", "u10_a24", " u10_a24\r\n"):
            text = self.uidspec("explain", value)
            for part in ("uid 1010024 is app id 10024 in user 10", "u10a24", "u10_a24"):
                self.assertIn(part, text)

    def test_a_name_whose_meaning_changed(self):
        text = self.uidspec("explain", "u0_i5")
        self.assertIn("On API 17-28, u0_i5 is bionic's name for 99005", text)
        self.assertIn("On API 29-36, u0_i5 is bionic's name for 90005", text)
        self.assertNotIn("99005", self.uidspec("explain", "u0_i5", "--api", 30))

    def test_special_users(self):
        self.assertIn("USER_CURRENT", self.uidspec("explain", "-2"))
        self.assertIn("USER_NULL", self.uidspec("explain", "--", "-10000"))

    def test_denials(self):
        self.assertIn("`--user 0`", self.uidspec("explain", DENIAL.format("user 0")))
        self.assertIn("`--user 10`", self.uidspec("explain", *DENIAL.format("uid u10a24").split()))
        self.assertIn("no_debugging_features", self.uidspec(
            "explain", "SecurityException: Shell does not have permission to access user 150"))

    def test_anything_else_is_refused(self):
        for value in ("4294967296", "u0_x", "\x1b[2J"):
            self.assertNotIn("\x1b", self.uidspec("explain", value, status=1))
        self.uidspec("explain", status=2)

    def test_version_and_help(self):
        self.assertRegex(self.uidspec("--version"), r"^uidspec \d+\.\d+\.\d+ \(protocol 1\)\n$")
        self.assertIn("identify", self.uidspec(status=2))
