"""uidspec_add_fuzz_target, from an installed uidspec. Needs build/release."""
import base64
import json
import os
import random
import re
import shutil
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
RELEASE = Path(os.environ.get("UIDSPEC_BUILD", ROOT / "build/release"))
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
    log = call(folder, build / "fuzz_packages", "-seed=1", "-runs=1000")
    compared, inputs = map(int, SHARE.findall(log)[-1])
    test.assertGreater(compared, inputs / 2)
    log = call(folder, build / "buggy", "-seed=1", "-runs=100000", fails=True, BUG="i")
    test.assertRegex(log, r"FAIL read_package_ids: .*\n.* on API 30\n")
    test.assertRegex(log, r"expected +13579\n +actual +0\n")
    test.assertNotIn("#0 ", log)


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
             LDFLAGS="-fuse-ld=mold" if shutil.which("mold") else "", CC="clang", CXX="clang++",
             **environment)
        call(source, "cmake", "--build", "build")
        return source / "build"

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def fuzz(self, program, *words, **settings):
        # libFuzzer starts its helpers through a shell without quotes.
        (self.folder / "fuzzer").unlink(missing_ok=True)
        (self.folder / "fuzzer").symlink_to(program)
        return call(self.folder, "./fuzzer", "-seed=1", *words, **settings)

    def fuzz_c(self, settings, *words, **environment):
        return self.fuzz(self.c / "any_settings", *words, SETTINGS=settings, **environment)

    def night(self, bugs, *words, fails, runs=400):
        return self.fuzz(self.cxx / "buggy", "--keep-going", f"-runs={runs}", "-max_len=8000",
                         *words, fails=fails, BUG=bugs)

    def saved(self, name="found.jsonl"):
        return [json.loads(line) for line in (self.folder / name).read_text().splitlines()]

    def test_a_bug_on_one_id_is_found_shrunk_and_saved(self):
        check_example(self, self.cxx, self.folder)
        [case], [crash] = self.folder.glob("case-*.jsonl"), self.folder.glob("crash-*")
        self.assertEqual(base64.b64decode(json.loads(case.read_text())["args"]["data"]),
                         crash.read_bytes())
        uidspec = self.prefix / "bin/uidspec"
        self.assertIn("1 passed", call(self.folder, uidspec, "run", "--cases", case, "--",
                                       uidspec, "serve"))
        self.assertEqual(crash.read_bytes().count(b"<package "), 1)
        self.assertIn("FAIL", self.fuzz(self.cxx / "buggy", crash.name, fails=True, BUG="i"))

    def test_libfuzzer_can_minimise_a_memory_error(self):
        package = '<package name="a.b%d" codePath="/data/app/a" userId="%d" />'
        (self.folder / "crash").write_text(
            f"<packages>{package % (1, 10001)}{package % (2, 1000)}</packages>")
        self.fuzz(self.cxx / "buggy", "-minimize_crash=1", "-runs=300",
                  "-exact_artifact_path=small", "crash", BUG="m")
        self.assertRegex((self.folder / "small").read_text(), r'"1000"')
        self.assertNotRegex((self.folder / "small").read_text(), r'"10001"')

    def test_a_bug_on_one_name_is_found(self):
        log = self.fuzz(self.cxx / "buggy", "-runs=100000", "-artifact_prefix=my-", fails=True,
                        BUG="n")
        self.assertRegex(log, r"at .*org\.rare\.app")
        self.assertEqual(len(list(self.folder.glob("my-case-*.jsonl"))), 1)

    def test_a_table_of_256_is_found_without_flags(self):
        log = self.fuzz(self.c / "names_only", "-runs=2000", fails=True, REPLY="256 names")
        self.assertRegex(log, "its size is the cause: .* 257 entries")

    def test_a_night_goes_on_and_the_next_reports_only_what_is_new(self):
        (self.folder / "junk").mkdir()
        (self.folder / "junk/note").write_text("hello")
        log = self.night("1", "--save=found.jsonl", "junk", fails=True)
        self.assertRegex(log, r"ran for \d+ s on API 30\nread_package_ids: 4.. inputs, 0 restarts\n"
                              r"warning: corpus junk: 1 file, but none .*\n"
                              r"new: read_package_ids: wrong packages \(\d{3} times, 1 shown")
        found = self.saved()
        self.assertEqual((log.count("FAIL"), len(found)), (1, 1))
        self.night("1", "--save=found.jsonl", "-seed=2", fails=True, runs=50)
        self.assertEqual(self.saved(), found)
        self.assertRegex(self.night("1", "--known=found.jsonl", "-seed=3", fails=False),
                         r"known: read_package_ids: wrong packages \(\d+ times\)\nnothing new")
        log = self.fuzz(self.cxx / "buggy", "--known=found.jsonl", "-runs=400", fails=True,
                        BUG="1s")
        self.assertEqual(re.findall("FAIL .*", log),
                         ["FAIL read_package_ids: wrong packages (missing)"])
        self.assertIn(f"no longer occurs: {found[0]['id']}",
                      self.night("", "--known=found.jsonl", fails=False, runs=50))

    def test_forked_jobs_share_their_findings_and_get_past_a_memory_error(self):
        log = self.night("1m", "-fork=2", "--save=found.jsonl", fails=True, runs=40)
        self.assertEqual(log.count("FAIL"), len(self.saved()))
        self.assertEqual({case["symptoms"][0] for case in self.saved()},
                         {"wrong packages: off by one", "crash: heap-buffer-overflow"})
        self.assertRegex(log, r"read_package_ids: \d+ inputs, [1-9]\d* restart")
        self.assertIn("nothing new",
                      self.night("1m", "-fork=1", "--known=found.jsonl", fails=False, runs=20))

    def test_an_input_that_ends_a_job_is_not_asked_again(self):
        # Every job starts with the empty input, and this port dies of any.
        self.fuzz_c("OP,read_packages_list", "-fork=1", "--keep-going", "-runs=6", fails=True)
        self.assertGreater(len(list(self.folder.glob("crash-" + "?" * 40))), 1)

    def test_ctrl_c_ends_with_the_summary(self):
        with subprocess.Popen([self.cxx / "buggy", "--keep-going", "-max_total_time=100"],
                              cwd=self.folder, env={**os.environ, "BUG": "1"},
                              stderr=subprocess.PIPE, text=True) as target:
            next(line for line in target.stderr if line.startswith("FAIL"))
            target.send_signal(signal.SIGINT)
            self.assertRegex(target.stderr.read(), r"(?s)was interrupted.*new: read_package_ids")
        self.assertEqual(target.returncode, 1)

    def test_a_corpus_of_an_earlier_release_can_be_merged(self):
        (self.folder / "merged").mkdir()
        self.fuzz(self.cxx / "fuzz_packages", "-merge=1", "merged",
                  shutil.copytree(ROOT / "corpus/packages_xml", self.folder / "corpus").name)
        self.assertTrue(os.listdir(self.folder / "merged"))

    def test_the_tier_decides_what_counts(self):
        line = b"a.b 10024 0 /data/data/a.b\n"
        (self.folder / "sound").write_bytes(line)
        (self.folder / "resaved").write_bytes(b"\xef\xbb\xbf" + line)
        lenient = "OP,read_packages_list,API,17"
        self.fuzz_c(lenient, "sound", REPLY='{"ok":{"a.b":10024}}')
        self.assertIn("ill-formed", self.fuzz_c(lenient, "sound", fails=True, REPLY="{"))
        self.assertIn("0 of 1 inputs", self.fuzz_c(lenient, "sound", REPLY='{"skip":""}'))
        self.fuzz_c(lenient, "resaved", REPLY='{"ok":{}}')
        self.assertIn("FAIL", self.fuzz_c(lenient + ",STRICT,TRUE", "resaved", fails=True,
                                          REPLY='{"ok":{}}'))
        self.assertIn("heap-buffer-overflow", self.fuzz_c(lenient, "resaved", fails=True))
        self.assertIn("no answer was compared", self.fuzz_c(
            lenient, "--keep-going", "-runs=100", fails=True, REPLY='{"skip":""}'))

    def test_a_port_gets_only_what_it_takes_and_may_list_only_names(self):
        log = self.fuzz(self.c / "names_only", "-runs=190", REPLY="names")
        self.assertGreater(int(SHARE.findall(log)[-1][0]), 150)
        self.fuzz(self.c / "names_only", "-runs=190", fails=True, REPLY='{"ok":{}}')

    def test_a_port_can_ask_for_the_uid(self):
        log = self.fuzz_c("OP,packages_for_uid,SKIP_TAGS,text", "-runs=1000", fails=True,
                          REPLY='{"ok":["uid %lld"]}')
        [case] = self.folder.glob("case-*.jsonl")
        self.assertIn(f'"uid {json.loads(case.read_text())["args"]["uid"]}"', log)

    def test_the_header_quotes_any_bytes(self):
        odd = [0, 0x1f, 0x22, 0x5c, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0,
               0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff]
        data = bytes(random.Random(1).choices(odd, k=50000)) + b"\xf0\x90"
        (self.folder / "main.c").write_text("""
            #include <stdio.h>
            #include <uidspec/json_string.h>
            static char in[60000], out[UIDSPEC_JSON_STRING_ROOM(sizeof in)];
            int main(void) {
              return !fwrite(out, uidspec_json_string(out, in, fread(in, 1, sizeof in, stdin)), 1,
                             stdout);
            }\n""")
        call(self.folder, "clang", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror",
             f"-I{self.prefix}/include", "main.c")
        quoted = subprocess.check_output(self.folder / "a.out", input=data)
        self.assertEqual(json.loads(quoted.decode()), data.decode(errors="replace"))

    def test_wrong_settings_and_flags_are_named(self):
        for settings, flag, message in (
                ("OP,get_user_id", "", "OP get_user_id is not an op that reads a file.* read_ps"),
                ('OP,read_ps,FIELDS,*."name', "", 'FIELDS: .*"name'),
                ("OP,read_ps,API,16", "", "API 16 is not one level of"),
                ("OP,read_ps,TAKES,ls", "", "TAKES: .*'ls' is unknown.*'ps -A'"),
                ("OP,read_ps,TAKES,ps -A,API,23", "", "API 23 has nothing that TAKES names"),
                ("OP,read_ps", "--save", "write --save=FILE"),
                ("OP,read_ps", "--save=no/file", "cannot write no/file"),
                ("OP,read_ps", "--known=none", "cannot read none")):
            self.assertRegex(self.fuzz_c(settings, flag or "-runs=1", fails=True), message)

    def test_memory_sanitizer_is_refused(self):
        log = call(self.folder, "cmake", HERE / "fuzzed_c_port", fails=True, CC="clang",
                   CFLAGS="-fsanitize=memory", CMAKE_PREFIX_PATH=self.prefix)
        self.assertIn("MemorySanitizer", log)

    def test_the_example_of_release_0_2_with_the_flags_and_engine_of_a_service(self):
        released = ROOT / "conformance/tests/released/fuzz_target"
        build = self.build("fuzzed_port", f"-DEXAMPLE={released}",
                           CXXFLAGS="-O1 -fsanitize=undefined,fuzzer-no-link",
                           LIB_FUZZING_ENGINE="-fsanitize=fuzzer")
        self.assertNotIn(b"__asan_init", (build / "buggy").read_bytes())
        check_example(self, build, self.folder)
