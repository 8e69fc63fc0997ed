"""`uidspec confirm`, on made-up bug reports."""
import re

from harness import UIDSPEC, CommandTest

RULER = "-" * 79
PS_HEADER = ("LABEL                          USER           PID   TID  PPID     VSZ    RSS "
             "WCHAN            ADDR S PRI  NI RTPRIO SCH PCY     TIME CMD")


def ps_row(user, pid, tid, name):
    return (f"{'u:r:demo:s0':<30} {user:<12} {pid:>5} {tid:>5}     1   51308   6620 "
            f"0                   0 S  19   0      -   0  fg 00:00:02 {name}")


def package(name, app_id, folder, shared_user=None):
    member = shared_user and f"    sharedUser=SharedUserSetting{{5e1 {shared_user}/{app_id}}}\n"
    return (f"  Package [{name}] (1a2b):\n    userId={app_id}\n{member or ''}"
            f"    codePath={folder}/{name}\n    firstInstallTime=2024-03-05 09:00:00\n"
            "    User 0: ceDataInode=7 installed=true hidden=false stopped=false enabled=0\n"
            "    User 10: ceDataInode=0 installed=false hidden=false stopped=true enabled=0")


def report(api, sections):
    return (f"{'=' * 56}\n== dumpstate: 2024-03-05 10:30:00\n{'=' * 56}\n\n"
            f"------ SYSTEM PROPERTIES (getprop) ------\n[ro.build.version.sdk]: [{api}]\n"
            + sections)


def with_records(api, *lines):
    return report(api, "DUMP OF SERVICE activity:\n" + "".join(f"  {line}\n" for line in lines))


ANDROID_10 = report(29, f"""\
------ PROCESSES AND THREADS (ps -A -T -Z -O pri,nice,rtprio,sched,pcy,time) ------
{PS_HEADER}
{ps_row("root", 1, 1, "init")}
{ps_row("audioserver", 600, 600, "audioserver")}
{ps_row("audioserver", 600, 610, "Binder:600_1")}
{ps_row("vendor_gizmo", 620, 620, "gizmod")}
{ps_row("acme", 630, 630, "acmed")}
{ps_row("drm", 640, 640, "drmserver")}
{ps_row("system", 900, 900, "system_server")}
{ps_row("u0_a39", 3000, 3000, "ple.secretdiary")}
{ps_row("u10_a40", 3100, 3100, "com.example.b")}
{ps_row("u0_i9005", 3200, 3200, "etdiary:sandbox")}
{ps_row("u0_a77", 3300, 3300, "com.example.old")}
------ SYSTEM LOG (logcat -v threadtime -v printable -v uid -d *:v) ------
03-05 08:00:00.000 10055   600   600 I Earlier : a process that had this pid before
03-05 09:00:00.000  root  3000  3000 I Zygote  : not yet the app's uid
03-05 09:00:01.000  1041   600   610 I AudioFlinger: ready
03-05 09:00:02.000  2950:  620   620 I gizmod  : ready
03-05 09:00:03.000   drm   640   640 I drmserver: ready
03-05 09:00:04.000  1001   700   700 I chatty  : uid=1001(radio) rild identical 1 line
03-05 09:00:05.000 10039  2000  2000 I chatty  : uid=10039(secretdiary) expire 2 lines
03-05 09:00:06.001  1000   900   950 I ActivityManager: Start proc 3400:com.example.b:x/u10ai7 for s
03-05 10:30:01.000 10077  3300  3300 I Later   : written while the report was
------ EVENT LOG (logcat -b events -v threadtime -v printable -v uid -d *:v) ------
03-05 09:00:06.000  1000   900   950 I am_proc_start: [10,3400,1090007,com.example.b:x,service,s]
------ LAST LOGCAT (logcat -L -b all -v threadtime -v printable -v uid -d *:v) ------
03-04 09:00:00.000  1041   600   610 I chatty  : uid=1041(before_the_update) expire 2 lines
{RULER}
DUMP OF SERVICE activity:
ACTIVITY MANAGER SETTINGS (dumpsys activity settings)
{RULER}
ACTIVITY MANAGER RUNNING PROCESSES (dumpsys activity processes)
  *PERS* UID 1000 ProcessRecord{{c1 900:system/1000}}
    user #0 uid=1000 gids={{}}
  *PERS* UID 1073 ProcessRecord{{c2 1600:com.android.networkstack/1073}}
    user #0 uid=1073 gids={{1073, 9997, 9997, 3003, 1073}}
  *APP* UID 10039 ProcessRecord{{c3 3000:com.example.secretdiary/u0a39}}
    user #0 uid=10039 gids={{50039, 20039, 9997, 3003}}
  *APP* UID 1010040 ProcessRecord{{c4 3100:com.example.b/u10a40, vendorFlag:false}}
    user #10 uid=1010040 gids={{50040, 20040, 1009997}}
  *APP* UID 99005 ProcessRecord{{c5 3200:com.example.secretdiary:sandbox/u0a39i5}}
    user #0 uid=10039 ISOLATED uid=99005 gids={{}}
  *APP* UID 10078 ProcessRecord{{c6 3300:com.example.reused.pid/u0a78}}
    user #0 uid=10078 gids={{50078, 20078, 9997}}
{RULER}
DUMP OF SERVICE package:
Packages:
{package("com.example.secretdiary", 10039, "/data/app")}
{package("com.example.b", 10040, "/system/app")}
{package("com.android.phone", 1001, "/system/priv-app", "android.uid.phone")}

Shared users:
  SharedUser [android.uid.phone] (5e1):
    userId=1001
------ CHECKIN BATTERYSTATS (/system/bin/dumpsys -T 30000 batterystats -c) ------
9,0,i,uid,10039,com.example.secretdiary
------ CHECKIN PROCSTATS (/system/bin/dumpsys -T 30000 procstats -c) ------
period,2024-03-05-08-00-00,1,2
pkgproc,com.example.b,1001,1,com.android.phone,0ns:1
pkgproc,com.example.secretdiary,10012,1,,0ns:1
pkgproc,com.example.b,1010040,1,,0ns:1
pkgproc,com.example.b,10039,1,com.example.b:sandboxed_process0,0ns:1
------ CHECKIN PACKAGE (/system/bin/dumpsys -T 30000 package --checkin) ------
pkg,com.example.b,10040,1,0,0,?
pkg-usr,10,ibsuSl,0,?,
""")

# The kind of fact that fails if the first text becomes the second.
ALTERED = [
    ("format_uid", "diary/u0a39}", "diary/u0a40}"),
    ("format_uid", "x/u10ai7", "x/u10i7"),
    ("get_user_id", "user #10", "user #11"),
    ("get_user_id", "[10,3400", "[0,3400"),
    ("get_shared_app_gid", "{50039,", "{50041,"),
    ("get_shared_app_gid", "{1073,", "{41073,"),
    ("get_cache_app_gid", "20040,", "1020040,"),
    ("get_cache_app_gid", "20039, ", ""),
    ("get_user_gid", "1009997", "9997"),
    ("get_user_gid", "9997, 9997", "9997"),
    ("getpwuid", "u0_a39", "u0_a38"),
    ("getpwuid", "u0_i9005", "u0_i5   "),
    ("getpwuid", "1001(radio)", "1001(modem)"),
    ("getpwnam", "1001(radio)", "2951(radio)"),
    ("getpwnam", " 1041   600   610 I Audio", " 1013   600   610 I Audio"),
    ("getpwnam", "10077  3300", "10076  3300"),
    ("users in logcat and ps", "  drm   640", "media   640"),
    ("uids in ps", "u10_a40", "1010041"),
    ("names of isolated processes", "u0a39i5", "u0a39i6"),
    ("uids of process records", "UID 10078", "UID 10079"),
    ("app ids of shared users", "(5e1):\n    userId=1001", "(5e1):\n    userId=1002"),
    ("app ids in batterystats", "i,uid,10039", "i,uid,10038"),
    ("app ids in procstats", "b,1010040", "b,1010041"),
    ("app ids in procstats", "period,2024-03-05", "period,2024-03-06"),
    ("app ids in the package checkin", "pkg,com.example.b,10040", "pkg,com.example.b,10041"),
    ("installs in the package checkin", "10,ibsuSl", "10,IbsuSl"),
    ("app ids in package files", "------ CHECKIN BATT",
     "------ PACKAGES (/data/system/packages.list) ------\n"
     "com.example.b 10041 0 /data/user/0/com.example.b default none 0 1\n------ CHECKIN BATT"),
]


class Confirm(CommandTest):
    def confirm(self, text, *options, status=0):
        return self.uidspec("confirm", *options, "-", stdin=text, status=status)

    def test_a_true_report_conforms_and_its_vendors_ids_are_listed(self):
        text = self.confirm(ANDROID_10)
        self.assertTrue(text.endswith("API 29: 50 passed, 0 failed, 3 skipped\n"), text)
        self.assertIn("own ids: acme, vendor_gizmo (2950)\n", text)
        self.assertEqual(self.confirm(ANDROID_10.replace("\n", "\r\n")), text)

    def test_each_kind_of_fact_fails_when_altered(self):
        for kind, true, false in ALTERED:
            with self.subTest(false):
                self.assertEqual(ANDROID_10.count(true), 1)
                text = self.confirm(ANDROID_10.replace(true, false), status=1)
                self.assertRegex(text, rf"(?m)^FAIL {kind} .*\n  line \d+: ")

    def test_a_failure_names_its_line_and_both_values(self):
        altered = ANDROID_10.replace("user #10", "user #11")
        line = altered[:altered.index("user #11")].count("\n") + 1
        self.assertIn(f'line {line}: for {{"uid":1010040}} the report has 11 and the model 10\n',
                      self.confirm(altered, status=1))

    def test_the_level_decides(self):
        for api, name, gids in ((17, "u10a1000", "41000"), (23, "u10s1000", "41000, 1009997"),
                                (26, "u10s1000", "41000, 11000, 1009997"),
                                (28, "u10s1000", "1000, 1009997, 1009997"),
                                (34, "u10s1000", "3003, 1000, 1009997")):
            text = with_records(api, f"*APP* UID 1001000 ProcessRecord{{c1 9:a.b/{name}}}",
                                f"  user #10 uid=1001000 gids={{{gids}}}")
            self.confirm(text)
            self.confirm(text, "--api", 23 if api > 26 else 28, status=1)

    def test_an_old_log_gives_the_gids(self):
        text = report(19, "------ SYSTEM LOG (logcat -v threadtime -d *:v) ------\n03-05 "
                      "09:00:00.000   900   950 I ActivityManager: Start proc a.b for service "
                      "a.b/.C: pid=30 uid=10039 gids={50039, 1028}\n")
        self.assertIn(" 1 passed", self.confirm(text))
        self.confirm(text.replace("50039", "50038"), status=1)

    def test_a_report_may_be_cut_anywhere_in_a_record(self):
        start = ANDROID_10.index("  *APP* UID 99005")
        for end in range(start - 60, start + 140, 20):
            self.confirm(ANDROID_10[:end])

    def test_a_stray_byte_costs_no_section(self):
        text = ANDROID_10.replace("    codePath=/data", "    versionName=\0\n    codePath=/data")
        self.assertEqual(self.confirm(text), self.confirm(ANDROID_10))

    def test_a_heading_alone_still_names_its_uid(self):
        for uid, name in ((10039, "u0a39"), (99005, "u0a39i5")):
            for stated, status in ((uid, 0), (uid + 1, 1)):
                heading = f"*APP* UID {stated} ProcessRecord{{c1 9:a.b/{name}}}"
                self.confirm(with_records(29, heading).rstrip(), status=status)

    def test_a_section_that_cannot_be_read_is_named(self):
        start, end = ANDROID_10.index("Packages:"), ANDROID_10.index("------ CHECKIN BATT")
        text = self.confirm(ANDROID_10[:start] + "*** DUMP TIMEOUT EXPIRED\n" + ANDROID_10[end:])
        line = ANDROID_10[:start].count("\n")
        self.assertIn(f"Not read: in the section below line {line},", text)

    def test_what_cannot_be_checked_is_status_2(self):
        for text, reason in ((report(29, ""), "states no fact"),
                             (ANDROID_10.replace("[29]", "[16]"), "from API 16"),
                             (ANDROID_10.replace("[29]", "[37]"), "from API 37"),
                             (ANDROID_10.replace("version.sdk", "other"), "give it with --api"),
                             ("Hello\n", "no bug report"), ("PK\3\4", "unzip -p")):
            self.assertIn(reason, self.confirm(text, status=2))
        self.assertIn("one level", self.confirm(ANDROID_10, "--api", "28-29", status=2))
        self.assertIn("missing.txt", self.uidspec("confirm", "missing.txt", status=2))

    def test_saved_cases_replay_and_hold_only_ids(self):
        replay = ["run", "--cases", "saved.jsonl", "--", UIDSPEC, "serve"]
        self.confirm(ANDROID_10, "--save", "saved.jsonl")
        self.assertIn("0 cases added", self.confirm(ANDROID_10, "--save", "saved.jsonl"))
        self.assertIn(f" {len(self.read_lines('saved.jsonl'))} passed", self.uidspec(*replay))
        self.assertIn('"args":{"uid":1090007},"expect":{"ok":"u10ai7"}', self.read("saved.jsonl"))
        self.assertIsNone(re.search("secret|example|gizmo|acme|2024", self.read("saved.jsonl")))

        self.confirm(ANDROID_10.replace("user #10", "user #11"), "--save", "saved.jsonl", status=1)
        self.assertIn(" 1 failed", self.uidspec(*replay, status=1))

    def test_saving_leaves_another_file_alone(self):
        self.write("report.txt", ANDROID_10)
        self.assertIn("no case", self.uidspec("confirm", "--save", "report.txt", "report.txt",
                                              status=2))
        self.assertEqual(self.read("report.txt"), ANDROID_10)
