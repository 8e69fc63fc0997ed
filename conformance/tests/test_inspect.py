"""`uidspec inspect`."""
import json

from harness import HERE, CommandTest

FILES = HERE.parent / "cases/files"
TOOLBOX = "USER     PID   PPID  VSIZE  RSS     WCHAN    PC         NAME\n"
TOYBOX = "USER           PID  PPID     VSZ    RSS WCHAN            ADDR S NAME\n"
ISOLATED = "u0_i5     4400  140   501200 30100 0 0 S a.b:sandbox\n"
USERS = "Users:\n  UserInfo{0:null:c13} serialNo=0\n    State: RUNNING_UNLOCKED\n"
DUMP = ("Packages:\n  Package [a.b] (1a2b3c):\n    appId=10024\n    User 0: installed=true\n"
        "      runtime permissions:\n        a.CAMERA: granted=true\n"
        "    User 95: installed=false\n")
MANIFEST = ('<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="a.b" '
            'xmlns:tools="http://schemas.android.com/tools" {}>{}</manifest>')
REPORT = ("== dumpstate: 2024-03-01 09:00:00\n"
          "------ SYSTEM LOG (logcat -d) ------\n\0 UserInfo{7:not a user:0}\n"
          "------ PROCESSES AND THREADS (ps -A) ------\n" + TOYBOX + ISOLATED +
          "------ 0.1s was the duration of 'PROCESSES AND THREADS' ------\nwhatever follows\n"
          "------ SYSTEM PROPERTIES (getprop) ------\n[ro.build.version.sdk]: [28]\n"
          "------ CHECKIN PACKAGE (/system/bin/dumpsys package --checkin) ------\nvers,1\n"
          "DUMP OF SERVICE package:\n" + DUMP + "-" * 79 + "\nDUMP OF SERVICE user:\n" + USERS)


class Inspect(CommandTest):
    def shown(self, text, *options, status=0):
        return self.uidspec("inspect", *options, "-", stdin=text, status=status)

    def test_doubtful_rows_are_neither_guessed_nor_dropped(self):
        for row in ("u0_a24 10024 a.b\n", "1000 812 system_server\n"):
            self.assertIn("header", self.shown(row, status=1))
        self.assertIn("4321", self.shown("u0_a24 4321 a.b\n"))
        self.assertIn("ps output", self.shown(
            "package:a.b uid:10001\n$ ps | grep c.d\nu0_a130 4021 712 1400000 9000 0 0 S c.d\n"))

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

    def test_package_dumps_listings_and_restrictions(self):
        self.assertRegex(self.shown(DUMP), r"\na.b +0 +yes +a.CAMERA\n +95 +no +-\n")
        self.assertRegex(self.shown("package:a.b uid:10024,1010024\n"),
                         r"\n1010024 +u10_a24 +u10a24 +10 +a.b\n")
        self.assertRegex(self.shown('demo:/ # cat x.xml\n<package-restrictions>'
                                    '<pkg name="a.b" inst="false"/></package-restrictions>\n'),
                         r"\nnot installed +a.b\nhidden +-\n")

    def test_the_level_is_named_and_follows_the_layout(self):
        for text, options, api, uid in [(TOOLBOX + ISOLATED, [], 25, 99005),
                                        (TOYBOX + ISOLATED, [], 36, 90005),
                                        (TOYBOX + ISOLATED, ["--api", 28], 28, 99005),
                                        (TOOLBOX + ISOLATED.replace("u0_i5", "app_24"), [], 17,
                                         10024)]:
            self.assertRegex(self.shown(text, *options),
                             rf"(?s)Assuming API {api}, .*\n4400 +{uid} ")

    def test_a_name_that_may_be_cut_is_marked(self):
        row = " 5000  1   1% S    12  90210K   7100K  fg {} a.b\n"
        self.assertIn("u999_a12 (the name may be cut", self.shown(row.format("u999_a12")))
        self.assertNotIn("cut", self.shown(row.format("u0_a12  ")))
        self.assertNotIn("cut", self.shown(TOYBOX + ISOLATED.replace("u0_i5", "u999_a12")))

    def test_a_users_state(self):
        text = USERS + "  UserInfo{11:Old:450} serialNo=11 parentId=0 <removing>  <partial>\n"
        self.assertRegex(self.shown(text),
                         r"RUNNING_UNLOCKED +\(no name\)\n11 .* 0 +<removing> <partial> +Old\n")
        report = json.loads(self.shown("Users:\n\tUserInfo{10:Work:30} running\n", "--json"))
        self.assertEqual(report["read_user_dump"], [{"id": 10, "name": "Work", "flags": 48}])
        self.assertEqual(report["details"]["read_user_dump"][0]["states"], ["running"])

    def test_a_manifests_conditions(self):
        text = self.shown(MANIFEST.format(
            'android:sharedUserId="a.shared" android:sharedUserMaxSdkVersion="32"',
            '<uses-permission android:name="a.A" android:maxSdkVersion="30"/>'
            '<uses-permission android:name="a.B" tools:node="remove"/>'
            '<uses-permission android:name="a.C"/>'))
        for part in ["a.shared (a new install leaves it from API 33)", "a.A (ends at API 30",
                     "a.B (not requested", "a.C\n"]:
            self.assertIn(part, text)

    def test_an_unknown_file_is_called_unknown(self):
        for text in ["User guide\n", "drwx------ 5 u0_a24 u0_a24 4096 2024-03-01 09:00 /data/a\n",
                     "1 2 3\n", '{"Users": []}\n', "package: name='a.b'\n", "<html/>"]:
            message = self.shown(text, status=1)
            self.assertIn("unknown kind of file", message)
            self.assertNotIn("read as", message)

    def test_a_damaged_file_is_refused_as_its_own_kind(self):
        for text, cause in [(DUMP[:-4], "read as package dump, line 7"),
                            ("10024  4321 a.b\n", "include the header line"),
                            ("Users:\n\tUserInfo{10:Wo", "read as user dump, line 2")]:
            self.assertIn(cause, self.shown(text, status=1))

    def test_a_paste_of_two_commands_shows_both(self):
        report = json.loads(self.shown("$ pm list packages -U\npackage:a.b uid:10024\n"
                                       "$ pm list users\n" + USERS, "--json"))
        self.assertLessEqual({"read_package_uids", "read_user_dump"}, set(report))

    def test_a_bug_report_is_read_section_by_section(self):
        report = json.loads(self.shown(REPORT, "--json"))
        self.assertEqual((report["kind"], report["api"]), ("bug report", 28))
        processes, dump, users = report["sections"]
        self.assertEqual(processes["read_ps"], [{"pid": 4400, "user": "u0_i5", "uid": 99005}])
        self.assertEqual(list(dump["read_package_dump"]["packages"]), ["a.b"])
        self.assertEqual([user["id"] for user in users["read_user_dump"]], [0])

    def test_a_damaged_section_does_not_hide_the_others(self):
        text = self.shown(REPORT.replace("appId=10024", "appId=x"), status=1)
        self.assertIn("the package dump below line 13 is left out: line 3", text)
        self.assertIn("RUNNING_UNLOCKED", text)

    def test_a_stray_line_is_named_and_costs_nothing_else(self):
        for text, shown in [(TOYBOX + ISOLATED + "oops\n", "a.b:sandbox"),
                            ("cat: x: Permission denied\n\noops\na.b 10024 0 /data/a\n", "u0_a24"),
                            ("```xml\n<users><user id='10'/></users>\noops\n```\n", "10")]:
            self.assertRegex(self.shown(text), rf'(?s){shown}\b.*\nPassed over: line 3: .*"oops"')
        self.assertIn("bug report", self.shown("cat: x: Permission denied\n" + REPORT))

    def test_a_damaged_record_is_named_and_the_others_are_shown(self):
        report = self.shown(DUMP + "  Package [a.c] (1):\n    appId=x\n", "--json", status=1)
        report = json.loads(report.splitlines()[0])
        self.assertEqual(list(report["read_package_dump"]["packages"]), ["a.b"])
        self.assertRegex(report["notes"][0], "^Left out: line 9: .*appId=x")

    def test_what_a_text_lacks_is_said(self):
        denial = "Error: SecurityException: Shell does not have permission to access user 151\n"
        self.assertIn("user 151 were not listed", self.shown("package:a.b uid:10024\n" + denial))
        self.assertIn("the device has no such package",
                      self.shown("Unable to find package: a.b\n", status=1))
        member = DUMP.replace("    User 0", "    sharedUser=SharedUserSetting{1 a.s/10024}\n"
                                            "    User 0")
        self.assertRegex(self.shown(member), r"\n10024 .* a.s +a.b\n")
        self.assertIn("install-time grants", self.shown(
            '<runtime-permissions><package name="a.b"><permission name="a.B" granted="true"/>'
            '</package></runtime-permissions>'))

    def test_an_attribute_after_a_child_is_read_and_named(self):
        (self.folder / "late.abx").write_bytes(
            b"ABX\0\x102\xff\xff\0\x01a2\0\x003\0\0/\0\0\0\x01x3\0\0\x11")
        self.assertIn("follows a child", self.uidspec("inspect", "late.abx"))

    def test_a_stated_level_counts_and_a_guess_is_marked(self):
        self.assertIn("99005 up to API 28", self.shown(ISOLATED))
        self.assertNotIn("up to", self.shown(ISOLATED, "--api", 30))
        self.assertIn("Assuming API 17", self.shown(REPORT.replace("[28]", "[9]")))
        self.assertIn("Assuming API 34", self.shown(
            "Database versions:\n  Internal:\n    sdkVersion=34 databaseVersion=3\n\n" + DUMP))

    def test_wide_and_unknown_flags_are_shown_in_line(self):
        text = self.shown("0: id=0, name=Ana, flags=ADMIN|FULL\n"
                          "1: id=96, name=Box, flags=INITIALIZED|MANAGED_PROFILE|TWIN|10060000\n")
        title, first, second = text.splitlines()[3:]
        self.assertIn("TWIN", second)
        self.assertEqual({first.index("Ana"), second.index("Box")}, {title.index("NAME")})

    def test_a_shared_users_grants_are_shown_once_and_given_for_each_member(self):
        member = ("  Package [a.{}] (1):\n    appId=1000\n"
                  "    sharedUser=SharedUserSetting{{1 a.s/1000}}\n    User 0: installed=true\n")
        text = ("Packages:\n" + member.format("b") + member.format("c") + "Shared users:\n"
                "  SharedUser [a.s] (1):\n    appId=1000\n    User 0:\n"
                "      runtime permissions:\n        a.CAMERA: granted=true\n")
        self.assertEqual(self.shown(text).count("a.CAMERA"), 1)
        packages = json.loads(self.shown(text, "--json"))["read_package_dump"]["packages"]
        self.assertEqual([package["users"]["0"]["permissions"] for package in packages.values()],
                         [["a.CAMERA"]] * 2)
