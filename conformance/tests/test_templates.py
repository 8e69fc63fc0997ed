"""Each adapter that `uidspec template` prints, used as its first lines say."""
import base64
import json
import os
import shutil
import subprocess
import sys

from harness import CommandTest


def read_dump(number, text):
    return {"id": number, "op": "read_user_dump", "api": 35,
            "args": {"data": base64.b64encode(text.encode()).decode()}}


class Templates(CommandTest):
    def check(self, language, file, command, build=None):
        tool = (build or command)[0]
        if not shutil.which(tool) and "UIDSPEC_ALL_TOOLCHAINS" not in os.environ:
            self.skipTest(f"{tool} is not installed")
        self.write(file, self.uidspec("template", language))
        if build:
            subprocess.run(build, cwd=self.folder, check=True)
        adapter = ["--timeout", 120, "--", *command]
        self.assertIn("my-port conforms", self.uidspec(
            "run", "--require", "get_user_id", "--require", "read_user_dump", *adapter))
        self.uidspec("diff", "--seed", 1, "--count", 200, *adapter)

        odd = {"text": "\"\\/\b\f\n\r\t\0\u2028\x85é\U0001F600}],", "empty": [{}, [], ""],
               "more": [None, True, False, -1.5e-7, 2 ** 64 - 1]}
        hello = {"id": 0, "op": "hello", "args": {"protocol": 1, **odd}}
        lines = [json.dumps(hello), json.dumps(hello, ensure_ascii=False), *map(json.dumps, [
            {"id": 2 ** 40, "op": "get_user_id", "api": 17, "args": {"uid": -2 ** 31}},
            read_dump(2, "Users:" + " " * 300000 + "\n\tUserInfo{10:a:b}:30} running\n"),
            read_dump(3, "Permission denied\n")])]
        done = subprocess.run(command, cwd=self.folder, input="\n".join([*lines, ""]).encode(),
                              stdout=subprocess.PIPE, check=True, env={**os.environ, "LC_ALL": "C"})
        _, greeting, *replies = map(json.loads, done.stdout.splitlines())
        self.assertEqual(greeting["ok"]["fields"], {"read_user_dump": ["*.id"]})
        self.assertEqual(greeting["ok"]["skip_tags"], ["abx", "axml"])
        self.assertIn("no user is listed", replies[2].pop("message"))
        self.assertEqual(replies, [{"id": 2 ** 40, "ok": -21474}, {"id": 2, "ok": [{"id": 10}]},
                                   {"id": 3, "error": "malformed"}])

    def test_python(self):
        self.check("python", "adapter.py", [sys.executable, "adapter.py"])

    def test_java(self):
        self.check("java", "Adapter.java", ["java", "Adapter.java"])

    def test_go(self):
        self.check("go", "adapter.go", ["go", "run", "adapter.go"])

    def test_js(self):
        self.check("js", "adapter.js", ["node", "adapter.js"])

    def test_cpp(self):
        self.check("cpp", "adapter.cc", ["./adapter"],
                   build=["c++", "-std=c++17", "adapter.cc", "-o", "adapter"])

    def test_another_language_is_told_which_there_are(self):
        self.assertIn("python, java, go, js, cpp", self.uidspec("template", "cobol", status=2))
