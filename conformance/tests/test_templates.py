"""Each adapter that `uidspec template` prints, built once and then asked."""
import base64
import json
import os
import shutil
import subprocess
import sys

from harness import CommandTest


def read_dump(number, data):
    return {"id": number, "op": "read_user_dump", "api": 35,
            "args": {"data": base64.b64encode(data).decode()}}


ODD = {"text": "\"\\/\b\f\n\r\t\0\u2028\x85é\U0001F600}],", "empty": [{}, [], ""],
       "more": [None, True, False, -1.5e-7, 2 ** 64 - 1]}
HELLO = {"id": 0, "op": "hello", "args": {"protocol": 1, **ODD}}
# Debian's compiler is the oldest that the template is for.
RUSTC = shutil.which("rustc", path="/usr/bin") or "rustc"
# A short run is over before the slower compiler of the JVM pays.
QUICK_JVM = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
JAVA, JAVAC = ["java", *QUICK_JVM], ["javac", *("-J" + flag for flag in QUICK_JVM)]


class TemplateTest(CommandTest):
    def require(self, tool):
        if not shutil.which(tool) and "UIDSPEC_ALL_TOOLCHAINS" not in os.environ:
            self.skipTest(f"{tool} is not installed")

    def build(self, *command):
        subprocess.run(command, cwd=self.folder, check=True)

    def replies(self, command, lines):
        done = subprocess.run(command, cwd=self.folder, input="\n".join([*lines, ""]).encode(),
                              capture_output=True, env={**os.environ, "LC_ALL": "C"})
        self.assertEqual(done.returncode, 0, done.stderr)
        return [json.loads(line) for line in done.stdout.splitlines()]


class Templates(TemplateTest):
    def check(self, language, file, command, edits, build=None):
        """`edits` give get_user_id a bug for uid 7777777, and each user a name that is null."""
        self.require((build or command)[0])
        source = self.uidspec("template", language)
        for old, new in edits.items():
            self.assertEqual(source.count(old), 1, old)
            source = source.replace(old, new)
        self.write(file, source)
        if build:
            self.build(*build)
        adapter = ["--api", 35, "--timeout", 120, "--", *command]
        self.assertIn("my-port conforms", self.uidspec(
            "run", "--op", "get_user_id", "--op", "read_user_dump",
            "--require", "get_user_id", "--require", "read_user_dump", *adapter))
        self.uidspec("diff", "--seed", 1, "--count", 60, *adapter)

        _, greeting, raised, refusal, skip, *replies = self.replies(command, [
            json.dumps(HELLO), json.dumps(HELLO, ensure_ascii=False), *map(json.dumps, [
                {"id": 1, "op": "get_user_id", "api": 17, "args": {"uid": 7777777}},
                read_dump(2, b"Permission denied\n"), read_dump(3, "Users:".encode("utf-16")),
                {"id": 2 ** 40, "op": "get_user_id", "api": 17, "args": {"uid": -2 ** 31}},
                read_dump(4, b"Users:" + b" " * 100000 + b"\n\tUserInfo{10:a:b}:30} running\n")])])
        self.assertEqual(greeting["ok"]["takes"], {"read_user_dump": ["pm list users"]})
        self.assertEqual(greeting["ok"]["fields"], {"read_user_dump": ["*.id"]})
        self.assertEqual(greeting["ok"]["skip_tags"], ["abx", "axml"])
        self.assertEqual((raised["error"], refusal["error"]), ("exception", "malformed"))
        self.assertIn("planted", raised["message"])
        self.assertIn("no user is listed", refusal["message"])
        self.assertEqual(skip, {"id": 3, "skip": "the port does not read UTF-16"})
        self.assertEqual(replies, [{"id": 2 ** 40, "ok": -21474},
                                   {"id": 4, "ok": [{"id": 10, "name": None}]}])

    def test_python(self):
        self.check("python", "adapter.py", [sys.executable, "adapter.py"], {
            "int(uid / 100000)": 'int(uid / 100000) if uid != 7777777 else {}["planted"]',
            '{"id": user}': '{"id": user, "name": None}'})

    def test_java(self):
        self.check("java", "Adapter.java", [*JAVA, "Adapter"], {
            'return ((Number) args.get("uid")).intValue() / 100000;':
                'int uid = ((Number) args.get("uid")).intValue();'
                'return uid != 7777777 ? uid / 100000 : Integer.parseInt("planted");',
            'object("id", id)': 'object("id", id, "name", null)'}, [*JAVAC, "Adapter.java"])

    def test_go(self):
        self.check("go", "adapter.go", ["./adapter"], {
            "return args.UID /": 'if args.UID == 7777777 { panic("planted") }; return args.UID /',
            'object{"id": id}': 'object{"id": id, "name": nil}'}, ["go", "build", "adapter.go"])

    def test_js(self):
        self.check("js", "adapter.js", ["node", "adapter.js"], {
            "=> Math.trunc": "=> uid == 7777777 ? planted : Math.trunc",
            "({ id })": "({ id, name: null })"})

    def test_cpp(self):
        self.check("cpp", "adapter.cc", ["./adapter"], {
            'return args.at("uid")': 'return args.at(args["uid"] == 7777777 ? "planted" : "uid")',
            '{{"id", id}}': '{{"id", id}, {"name", nullptr}}'},
            ["c++", "-std=c++17", "adapter.cc", "-o", "adapter"])

    def test_rust(self):
        self.check("rust", "adapter.rs", ["./adapter"], {
            'Ok((args.get("uid")':
                'assert!(args.get("uid").integer() != 7777777, "planted"); Ok((args.get("uid")',
            '[("id", id.into())]': '[("id", id.into()), ("name", Json::Null)]'},
            [RUSTC, "--edition", "2021", "adapter.rs"])

    def test_another_language_is_told_which_there_are(self):
        self.assertIn("python, java, go, js, cpp, rust, android",
                      self.uidspec("template", "cobol", status=2))


# Made-up classes under Android's names. scripts/check-android runs the real ones.
DEVICE = {
    "Build": "package android.os; public class Build {"
             "public static class VERSION { public static int SDK_INT = 31; } }",
    "UserHandle": "package android.os; public class UserHandle {"
                  "static int getUserId(int uid) { return uid + 1; }"
                  "static native int getAppId(int uid);"
                  "static int parseUserArg(String s) { throw new IllegalArgumentException(s); } }",
    "Libcore": "package libcore.io; public class Libcore { public static Os os = new Os(); }",
    "Os": "package libcore.io; public class Os { static class ErrnoException extends Exception {}"
          "public static class Entry { public int pw_uid = -2; }"
          "Entry getpwnam(String name) throws ErrnoException {"
          'if (name.equals("nobody")) return new Entry(); throw new ErrnoException(); } }',
}


class AndroidTemplate(TemplateTest):
    def test_it_offers_what_it_can_run_on_the_devices_level(self):
        self.require("javac")
        sources = {**DEVICE, "AndroidAdapter": self.uidspec("template", "android")}
        for name, source in sources.items():
            self.write(f"{name}.java", source)
        self.build(*JAVAC, "--release", "8", "-d", ".", *(f"{name}.java" for name in sources))
        asked = [("get_user_id", {"uid": 5}), ("parse_user_arg", {"arg": ODD["text"]}),
                 ("getpwnam", {"name": "nobody"}), ("getpwnam", {"name": "x"})]
        requests = [HELLO, *({"id": 1, "op": op, "api": 31, "args": args} for op, args in asked)]
        greeting, *replies = self.replies(
            [*JAVA, "AndroidAdapter"], [json.dumps(one, separators=",:") for one in requests])
        self.assertEqual(greeting["ok"]["api"], [31, 31])
        self.assertEqual(greeting["ok"]["ops"],
                         ["get_user_id", "parse_user_arg", "getpwnam", "sweep"])
        self.assertEqual(replies, [
            {"id": 1, "ok": 6}, {"id": 1, "error": "illegal_argument", "message": ODD["text"]},
            {"id": 1, "ok": 2 ** 32 - 2}, {"id": 1, "error": "not_found"}])
