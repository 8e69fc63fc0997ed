"""`uidspec explain` and the program's own help."""
import re

from harness import HERE, CommandTest

FULL = "android.permission.INTERACT_ACROSS_USERS_FULL"
USERS = "android.permission.INTERACT_ACROSS_USERS"
LOGCAT = ["12-19 20:16:07.123  1234  1250 W ActivityManager: ", "W/ActivityManager( 1234): ",
          "12-19 20:16:07.123 E/AndroidRuntime( 1234): ", "E AndroidRuntime: ", "> ", "    ",
          "2026-12-19 20:16:07.123  1234-1250  AndroidRuntime  com.example  E  ",
          "2026-12-19 20:16:07.123 1234-1250/com.example E/AndroidRuntime: "]
TRACE = "\n\tat android.os.Parcel.createException(Parcel.java:2373)\n\t... 11 more\n"
ID = ("uid=1010024(u10_a24) gid=1010024(u10_a24) groups=1010024(u10_a24),3003(inet),"
      "1020024(u10_a24_cache),50024(all_a24) context=u:r:untrusted_app:s0:c24,c256")

CREATE = "Error: android.os.ServiceSpecificException: "
CLONE = "android.os.usertype.profile.CLONE"
NO_MATCH = ("Failure [INSTALL_FAILED_SHARED_USER_INCOMPATIBLE: Package org.sample.notes has no "
            "signatures that match those in shared user org.sample.family; ignoring!]")
SECOND_CLONE = f"{CREATE}Cannot add more profiles of type {CLONE} for user 150 (code 6)"
# Android's words, and what their one paragraph must say.
REFUSALS = [
    (NO_MATCH, "SHARED_USER_INCOMPATIBLE", "package      org.sample.notes\n",
     "shared user  org.sample.family\n", "Sign it", "shared-users.md#joining-a-shared-user"),
    ("Package a.b has a signing lineage that diverges from the lineage of the sharedUserId",
     "SHARED_USER_INCOMPATIBLE", "forked"),
    ("Failure [INSTALL_FAILED_UID_CHANGED: Package a.b shared user changed from <nothing> to a.c]",
     "UID_CHANGED", "installed    <nothing>\n", "update       a.c\n", "shared-users.md#installing"),
    ("Failure [INSTALL_FAILED_UID_CHANGED]", "would change the package's uid"),
    ("INSTALL_FAILED_UPDATE_INCOMPATIBLE: Existing package a.b signatures do not match newer "
     "version; ignoring!", "package      a.b\n", "installed package's key"),
    ("INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID: Non-preload app a.b signed with platform signature "
     "and joining shared uid: android.uid.system", "From API 35", "user  android.uid.system\n"),
    ('INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID: <manifest> specifies bad sharedUserId name "x": '
     "must have at least one '.' separator", "needs a dot", "shared user  x\n"),
    ("INSTALL_FAILED_INSUFFICIENT_STORAGE: Package a.b could not be assigned a valid UID",
     "Reboot"),
    (SECOND_CLONE + "\nError: couldn't create User.", "MAX_USERS (code 6)", f"{CLONE}\n",
     "parent       150\n", "one profile of each type", "user-types.md#creating"),
    (f"{CREATE}Cannot add user. Maximum user limit is reached. (code 6)", "get-max-users"),
    (f"{CREATE}Cannot add user: no_add_user is enabled. (code 1)", "restriction  no_add_user\n"),
    (f"{CREATE}Cannot add a user of disabled type {CLONE}. (code 6)", "DISABLED_USER", "CLONE\n"),
    (f"{CREATE}Cannot add a vendor's user (code 6)", "MAX_USERS (code 6)"),
    ("Error: couldn't create User.", "logcat"),
    ('{"error":"PRIVATE_PROFILE"}', "(code 9)", "no_add_private_profile"),
    ("User 0 can not be removed, system user cannot be removed.\nError: couldn't remove user id 0",
     "ERROR_SYSTEM_USER", "user-types.md#removing"),
    ("W UserManagerService: Current user cannot be removed.", "switch-user"),
]


def denial(caller, user=-2):
    return (f"Permission Denial: startActivity asks to run as user {user} but is calling from "
            f"{caller}; this requires {FULL}")


def package_denial(uid, user):
    return f"getPackageInfo: UID {uid} requires {FULL} or {USERS} to access user {user}."


def neither(uid, permission=USERS):
    return f"get package info: Neither user {uid} nor current process has {permission}."


def wrapped(text, width, prefix=""):
    return "\n".join(prefix + text[at:at + width] for at in range(0, len(text), width))


def ids_in(explanation):
    return [int(uid) for uid in re.findall(r"^uid (\d+) is app id", explanation, re.MULTILINE)]


class Explain(CommandTest):
    def explain(self, text):
        return self.uidspec("explain", "-", stdin=text)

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

    def test_an_isolated_process_with_its_app(self):
        self.assertIn("uid 99005, which serves the app 10024", self.explain("u0a24i5"))
        self.assertEqual(ids_in(self.explain("Killing 4321:a.b:x/u10a24i-8995 (adj 0)")),
                         [1090005, 1010024])

    def test_ranges_follow_the_level(self):
        self.assertRegex(self.explain("41000"),
                         r"API 17-25  the shared group of app id 1000\n"
                         r".*26-27  the external cache group of app id 11000, or the shared .*\n"
                         r".*28-36  the external cache group of app id 11000\n")
        self.assertIn("33-36  the cache group of app id 10024, or the SDK sandbox",
                      self.explain("20024"))

    def test_each_id_of_a_text_and_no_other_number(self):
        for text, ids in (
                (ID, [1010024, 3003, 1020024, 50024]),
                (ID[8:], [1010024, 3003, 1020024, 50024]),
                (LOGCAT[0] + "Start proc 4321:a.b/u10a24 for service, pid=77", [1010024]),
                ("ProcessRecord{1a2b 900:com.android.phone/1001} callingUid: 10031", [1001, 10031]),
                ("package:a.b uid:10024,1010024", [10024, 1010024]),
                ("userId=10 uuid=5 fluid 7 uid=-1 the system log userId=10057, 3 more", [10057]),
                ("10024 system\nu10_a5\n10025 app_7", [10024, 1000, 1010005, 10025, 10007]),
                ("by u0_a2\n12-19 20:16:07 next", [10002]),
                ("12-19 20:16:07.123 10024  12  13 I Tag: \x1b[31mu0a7\x1b[0m", [10007, 10024])):
            self.assertEqual(ids_in(self.explain(text)), ids, text)

    def test_ids_that_are_wrapped_or_cut(self):
        for width in (7, 9, 13, 20, 31):
            self.assertEqual(ids_in(self.explain(wrapped(ID, width))),
                             [1010024, 3003, 1020024, 50024], width)
        self.assertEqual(ids_in(self.explain(ID[:18])), [1010024])
        self.assertIn("300 may be cut", self.explain(ID[:ID.index("3(inet)")]))
        self.assertIn("u10a24 was read across", self.explain("Start proc 1:a.b/u10a2\n4 for x"))

    def test_advice_fits_the_line(self):
        shell = "Shell does not have permission to access user "
        for text, said, unsaid in (
                (shell + "-1\n", ["special user -1"], ["restriction"]),
                (denial("user 0"), ["`--user 0`", "USER_CURRENT"], []),
                (denial("uid u10a24", 0), ["`--user 10`", "adb shell"], ["--user 0"]),
                (denial("uid 2000", 10), ["com.android.shell"], ["adb shell"]),
                (denial("uid u0i5", 10), ["no permission applies"], ["adb shell"]),
                (shell + "150", ["User 150 has", "no_debugging_features", "`--user 0`"], []),
                (shell + "0", ["User 0 has"], ["--user 0", "adb shell"]),
                (package_denial(10024, 10), ["package manager", "uid 10024,", "for  user 10\n",
                                             "`--user 0`", "pm grant"], []),
                (package_denial(10024, 0), ["even for the caller's own"], ["--user"]),
                (f"query: Requires {FULL}.", ["package manager", FULL], ["--user", "pm grant"]),
                (neither(1010024), ["app id 10024 in user 10", "`--user 10`"], ["user 1010024"]),
                (neither(10024, "android.permission.DUMP"), ["is a uid", "DUMP"], ["--user"]),
                (f"getCurrentUser() from pid=77, uid=10024 requires {USERS}", ["uid 10024,"], []),
                ("Call does not support special user #-1", ["USER_ALL"], [])):
            explanation = self.explain(f"java.lang.SecurityException: {text}{TRACE}")
            self.assertEqual([part for part in said if part not in explanation], [], explanation)
            self.assertEqual([part for part in unsaid if part in explanation], [], explanation)

    def test_a_denial_reads_the_same_however_it_is_wrapped(self):
        for text in (denial("uid u10a24", 150), package_denial(1010024, 150), neither(1010024)):
            whole = self.uidspec("explain", *text.split())
            for width, prefix in enumerate(["", *LOGCAT], start=3):
                self.assertEqual(self.explain(wrapped(text, width, prefix) + TRACE), whole, prefix)
            self.assertEqual(self.explain(f"{text}{TRACE}Caused by: {text}"), whole)
        shell = "Shell does not have permission to access user 1\n50"
        self.assertIn("User 150 ", self.explain(shell + TRACE))

    def test_a_cut_denial_gives_what_is_left(self):
        text = denial("uid u10a24", 150)
        for cut, said, unsaid in (
                (text[:text.index("is calling")], "asked for  user 150\n", "caller  "),
                (text[:text.index("0 but")], "user 15 (the text breaks off", "--user"),
                (text[:text.index("4;")], "`--user 10`", "uid 1010002 is"),
                (text[:text.index("0a24")], "user 150\n", "--user"),
                (text[:-5], "uid 1010024,", "needs  "),
                (text[text.index("n as user"):], "asked for  user 150\n", "breaks off"),
                (text[text.index("d u10a24"):], "`--user 10`", "asked for"),
                (f"UID 10024 requires {FULL} or ... to access user 10.", "user 10\n", "breaks off"),
                ("Neither user 101", "is a uid", "--user")):
            explanation = self.explain(cut)
            self.assertIn(said, explanation)
            self.assertNotIn(unsaid, explanation)

    def test_a_refusal_gets_its_rule_and_a_remedy(self):
        for text, *said in REFUSALS:
            explanation = self.explain(text)
            self.assertEqual([part for part in said if part not in explanation], [], explanation)
            [(page, anchor)] = re.findall(r"The rule: (docs/.*)#(.*)", explanation)
            self.assertIn("# " + anchor.replace("-", " ") + "\n",
                          (HERE.parents[1] / page).read_text().lower())

    def test_a_refusal_reads_the_same_however_it_is_wrapped(self):
        for text in (NO_MATCH, SECOND_CLONE):
            whole = self.explain(text)
            for width, prefix in ((5, ""), (11, LOGCAT[0]), (40, "> ")):
                self.assertEqual(self.explain(wrapped(text, width, prefix) + TRACE), whole, width)

    def test_the_uids_of_the_event_log(self):
        start = "[0,4100,10141,org.sample.notes,service,{org.sample.notes/org.sample.notes.Sync}]"
        for prefix in ("I am_proc_start: ", "I/am_proc_start( 1234): ", "am_proc_start: ",
                       "12-19 20:16:07.123  1234  1250 I am_proc_start: ",
                       "2026-12-19 20:16:07.123  1234-1250  am_proc_start  system_server  I  ",
                       "[ 12-19 20:16:07.123  1234: 1250 I/am_proc_start ]\n"):
            self.assertEqual(ids_in(self.explain(prefix + start)), [10141], prefix)
        log = ("I am_proc_died: [0,4100,a.b,900,17]\nI am_uid_idle: 1010024\n"
               "I am_pss  : [4100,10025,a.b,77]\nI am_proc_bad: [0,100\n26,a.b]\n"
               "I am_proc_start: [0,4100,1002")
        self.assertEqual(ids_in(self.explain(log)), [1010024, 10025, 10026, 1002])
        self.assertIn("1002 may be cut", self.explain(log))

    def test_a_list_of_permissions_is_read_only_as_far_as_androids_go(self):
        explanation = self.explain("uid=10024 requires " + f"{USERS} or " * 2000)
        self.assertEqual(explanation.count(USERS), 3)

    def test_anything_else_is_refused(self):
        for value in ("4294967296", "u0_x", "\x1b[2J", "pid 1234 ended at 20:16", "u0a24i1000",
                      LOGCAT[0] + "42", "COMPONENT_ENABLED_STATE_DISABLED_USER",
                      "INSTALL_FAILED_USER_RESTRICTED",
                      "ServiceSpecificException: No key (code 6)"):
            self.assertNotIn("\x1b", self.uidspec("explain", value, status=1))
        self.uidspec("explain", status=2)
        self.uidspec("explain", "-", status=2)

    def test_version_and_help(self):
        self.assertRegex(self.uidspec("--version"), r"^uidspec \d+\.\d+\.\d+ \(protocol 1\)\n$")
        self.assertIn("identify", self.uidspec(status=2))
