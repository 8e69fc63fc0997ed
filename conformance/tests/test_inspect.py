"""`uidspec inspect`."""
import json

from harness import HERE, CommandTest

FILES = HERE.parent / "cases/files"


class Inspect(CommandTest):
    def test_a_uid_has_both_spellings_and_all_its_packages(self):
        self.write("p.xml", '<packages><package name="a.b" sharedUserId="10024"/>'
                            '<package name="a.c" sharedUserId="10024"/>'
                            '<shared-user name="a.shared" userId="10024"/></packages>')
        self.assertRegex(self.uidspec("inspect", "p.xml"),
                         r"\n10024 +u0_a24 +u0a24 +a.shared +a.b\n +a.c\n")

    def test_each_kind_is_recognised_from_its_bytes(self):
        for name, kind, encoding in [("mini-packages.abx", "packages.xml", "abx"),
                                     ("api31-userlist.xml", "userlist.xml", "text"),
                                     ("api33-10.abx", "user file", "abx"),
                                     ("notes-manifest-utf16.axml", "AndroidManifest.xml", "axml")]:
            report = json.loads(self.uidspec("inspect", "--json", FILES / name))
            self.assertEqual((report["kind"], report["encoding"]), (kind, encoding))
        for text, shown in [("a.b 10024 0 /data/data/a.b\r\r\n", "u0_a24"),
                            ("u10_a24 716 229 2245 180 0 0 S a.b\n", "1010024"),
                            ("Users:\n\tUserInfo{10:Work: EU:30} running\n", "MANAGED_PROFILE")]:
            self.assertIn(shown, self.uidspec("inspect", "-", stdin=text))

    def test_a_name_cannot_steer_the_terminal(self):
        text = self.uidspec("inspect", "-", stdin="Users:\n\tUserInfo{10:a\x1b[2Jb:10}\n")
        self.assertIn("a\\u001b[2Jb", text)

    def test_a_refusal_names_its_cause(self):
        self.assertIn("byte 11: the file is cut",
                      self.uidspec("inspect", FILES / "trunc.abx", status=1))
        for text, cause in [("cat: packages.xml: Permission denied\n", "Permission denied"),
                            ("PK\x03\x04rest", "APK"), ("", "empty")]:
            self.assertIn(cause, self.uidspec("inspect", "-", stdin=text, status=1))
        self.assertIn("No such file", self.uidspec("inspect", "missing", status=2))
