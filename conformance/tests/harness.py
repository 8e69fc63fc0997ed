"""Runs the program named by $UIDSPEC in a scratch folder."""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
UIDSPEC = os.path.abspath(os.environ["UIDSPEC"])
LIBCUTILS = os.path.join(os.path.dirname(UIDSPEC), "libcutils-adapter")
# A sanitizer's finding must not pass for "a difference was found".
os.environ["UBSAN_OPTIONS"] = "exitcode=99"
os.environ["ASAN_OPTIONS"] = "exitcode=99:quarantine_size_mb=16"  # 256 MB cost page faults.


def port(**settings):
    """The words that start faulty_port.py with these settings."""
    return ["--", sys.executable, "-S", str(HERE / "faulty_port.py"), json.dumps(settings)]


def tampered(code, ops, **greeting):
    """The words that start the model behind a proxy that changes requests or replies."""
    return ["--", sys.executable, "-S", str(HERE / "proxy_port.py"), UIDSPEC, code,
            json.dumps({"name": "proxy", "ops": ops, **greeting})]


def small_cases(op):
    """Chooses the cases of `op` but for the full phones, and the few others that start with f."""
    return ["--op", op, "--id", f"{op}/[!f]*"]


def user_id_case(uid, api=(23, 23), **fields):
    return {"id": f"uid-{uid}", "op": "get_user_id", "api": list(api), "args": {"uid": uid},
            "expect": {"ok": uid // 100000}, **fields}


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def uidspec(self, *words, status=0, stdin=""):
        """Asserts the exit status; gives standard output followed by standard error."""
        done = subprocess.run([UIDSPEC, *map(str, words)], cwd=self.folder, input=stdin.encode(),
                              capture_output=True, timeout=300)
        text = (done.stdout + done.stderr).decode()
        self.assertEqual(done.returncode, status, text[-3000:])
        return text

    def write_cases(self, cases):
        self.write("cases.jsonl", "".join(json.dumps(case) + "\n" for case in cases))
        return ["--cases", "cases.jsonl"]

    def user_id_cases(self, count, api=(23, 23)):
        return self.write_cases(user_id_case(uid, api) for uid in range(count))

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def read_json(self, name):
        return json.loads(self.read(name))

    def read_lines(self, name):
        return [json.loads(line) for line in self.read(name).splitlines()]
