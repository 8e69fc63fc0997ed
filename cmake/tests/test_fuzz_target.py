"""uidspec_add_fuzz_target, from an installed uidspec. Needs build/release."""
import base64
import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
RELEASE = Path(os.environ.get("UIDSPEC_BUILD", HERE.parents[1] / "build/release"))
SHARE = re.compile(r"compared the answers to (\d+) of (\d+) inputs")


def call(folder, *words, fails=False, **environment):
    done = subprocess.run(words, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          env={**os.environ, "ASAN_OPTIONS": "symbolize=0", **environment},
                          text=True, errors="replace")
    if (done.returncode != 0) != fails:
        raise AssertionError(f"{words} ended with {done.returncode}:\n{done.stdout[-4000:]}")
    return done.stdout


def check_example(test, build, folder):
    """For a build of fuzzed_port/: the reader survives, and with a bug on one id it does not."""
    log = call(folder, build / "fuzz_packages", "-seed=1", "-runs=1500")
    compared, inputs = map(int, SHARE.findall(log)[-1])
    test.assertGreater(compared, inputs / 2)
    log = call(folder, build / "buggy", "-seed=1", "-runs=100000", fails=True, BUG="id")
    test.assertRegex(log, r"FAIL read_package_ids: .*\n.* on API 30\n")
    test.assertRegex(log, r"expected +13579\n +actual +0\n")


class FuzzTarget(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.home = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="uidspec fuzz ")))
        cls.prefix = cls.home / "moved"
        call(cls.home, "cmake", "--install", RELEASE, "--prefix", cls.home / "first")
        (cls.home / "first").rename(cls.prefix)
        cls.cxx = cls.build("fuzzed_port", f"-DEXAMPLE={cls.prefix}/share/uidspec/fuzz-example")
        cls.c = cls.build("fuzzed_c_port")

    @classmethod
    def build(cls, project, *options, **environment):
        source = Path(tempfile.mkdtemp(dir=cls.home))
        shutil.copytree(HERE / project, source, dirs_exist_ok=True)
        call(source, "cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={cls.prefix}", *options,
             CC="clang", CXX="clang++", **environment)
        call(source, "cmake", "--build", "build")
        return source / "build"

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def fuzz(self, program, *words, **settings):
        # libFuzzer starts its helpers through a shell without quotes.
        (self.folder / "fuzzer").unlink(missing_ok=True)
        (self.folder / "fuzzer").symlink_to(program)
        return call(self.folder, "./fuzzer", "-seed=1", *words, **settings)

    def test_a_bug_on_one_id_is_found_saved_and_minimised(self):
        check_example(self, self.cxx, self.folder)
        [case], [crash] = self.folder.glob("case-*.jsonl"), self.folder.glob("crash-*")
        self.assertEqual(base64.b64decode(json.loads(case.read_text())["args"]["data"]),
                         crash.read_bytes())
        uidspec = self.prefix / "bin/uidspec"
        self.assertIn("1 passed", call(self.folder, uidspec, "run", "--cases", case, "--",
                                       uidspec, "serve"))
        self.fuzz(self.cxx / "buggy", "-minimize_crash=1", "-runs=500",
                  "-exact_artifact_path=small", crash.name, BUG="id")
        small = (self.folder / "small").read_bytes()
        self.assertIn(b"13579", small)
        self.assertLess(len(small), 200)

    def test_a_bug_on_one_name_is_found(self):
        log = self.fuzz(self.cxx / "buggy", "-runs=100000", "-artifact_prefix=my-", fails=True,
                        BUG="name")
        self.assertRegex(log, r"at .*org\.rare\.app")
        self.assertEqual(len(list(self.folder.glob("my-case-*.jsonl"))), 1)

    def test_fork_and_merge(self):
        for name in ("corpus", "merged"):
            (self.folder / name).mkdir()
        log = self.fuzz(self.cxx / "fuzz_packages", "-fork=1", "-runs=1", "corpus")
        self.assertRegex(log, SHARE)
        self.fuzz(self.cxx / "fuzz_packages", "-merge=1", "merged", "corpus")
        self.assertTrue(os.listdir(self.folder / "merged"))

    def test_the_tier_decides_what_counts(self):
        line = b"a.b 10024 0 /data/data/a.b\n"
        (self.folder / "plain").write_bytes(line)
        (self.folder / "resaved").write_bytes(b"\xef\xbb\xbf" + line)
        self.fuzz(self.c / "lenient", "plain", REPLY='{"ok":{"a.b":10024}}')
        self.assertIn("ill-formed", self.fuzz(self.c / "lenient", "plain", fails=True, REPLY="{"))
        self.assertIn("0 of 1 inputs", self.fuzz(self.c / "lenient", "plain", REPLY='{"skip":""}'))
        self.fuzz(self.c / "lenient", "resaved", REPLY='{"ok":{}}')
        self.assertIn("FAIL",
                      self.fuzz(self.c / "strict", "resaved", fails=True, REPLY='{"ok":{}}'))
        self.assertIn("heap-buffer-overflow", self.fuzz(self.c / "lenient", "resaved", fails=True))

    def test_a_port_that_skips_text_can_ask_for_the_uid(self):
        log = self.fuzz(self.c / "with_uid", "-runs=1000", fails=True, REPLY='{"ok":["uid %lld"]}')
        [case] = self.folder.glob("case-*.jsonl")
        self.assertIn(f'"uid {json.loads(case.read_text())["args"]["uid"]}"', log)

    def test_wrong_settings_are_named(self):
        for name, message in (("op", "OP get_user_id is not an op that reads a file.* read_ps"),
                              ("field", 'FIELDS: .*"name'), ("api", "API 16 is not one level of")):
            self.assertRegex(self.fuzz(self.c / f"wrong_{name}", "-runs=1", fails=True), message)

    def test_a_service_brings_the_flags_and_the_engine(self):
        build = self.build("fuzzed_port", f"-DEXAMPLE={self.prefix}/share/uidspec/fuzz-example",
                           CXXFLAGS="-O1 -fsanitize=undefined,fuzzer-no-link",
                           LIB_FUZZING_ENGINE="-fsanitize=fuzzer")
        self.assertNotIn(b"__asan_init", (build / "buggy").read_bytes())
        check_example(self, build, self.folder)
