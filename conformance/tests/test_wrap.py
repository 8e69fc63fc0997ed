"""`uidspec wrap`, on the converters of converter.py and on shell one-liners."""
import base64
import json
import os
import pty
import resource
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

from harness import HERE, UIDSPEC, CommandTest


def converter(kind, *words):
    return [kind, "--", sys.executable, "-S", str(HERE / "converter.py"), kind, *words]


def shell(code, *words, kind="abx-to-xml"):
    return [kind, "--", "sh", "-c", code, "sh", *words]


def string(text):
    return len(text.encode()).to_bytes(2, "big") + text.encode()


def element(tag, *content, **attributes):
    """ABX tokens. A str in `content` is text."""
    return b"".join([
        b"\x32\xff\xff" + string(tag),
        *(b"\x2f\xff\xff" + string(key) + string(value) for key, value in attributes.items()),
        *(b"\x24" + string(part) if isinstance(part, str) else part for part in content),
        b"\x33\xff\xff" + string(tag)])


def abx(*elements):
    return b"ABX\0\x10" + b"".join(elements) + b"\x11"


def request(file, op="decode_abx", api=35):
    return {"id": 1, "op": op, "api": api, "args": {"data": base64.b64encode(file).decode()}}


PLAIN = abx(element("a", v="1"))
CUT = PLAIN[:12]


class WrapTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.temporary = self.folder / "it's a $(touch expanded) {out}"
        self.temporary.mkdir()
        self.enterContext(mock.patch.dict(os.environ, TMPDIR=str(self.temporary)))

    def tearDown(self):
        self.assertEqual(list(self.temporary.iterdir()), [])

    def replies(self, words, requests):
        lines = "".join(json.dumps(each) + "\n" for each in requests)
        done = subprocess.run([UIDSPEC, *words], input=lines.encode(), stdout=subprocess.PIPE,
                              cwd=self.folder, check=True)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def ask(self, wrapped, *files, op="decode_abx"):
        return self.replies(["wrap", *wrapped], [request(file, op) for file in files])

    def model(self, *files):
        return self.replies(["serve"], map(request, files))

    def one_case(self):
        case = {**request(PLAIN), "id": "plain", "api": [35, 35], "expect": {"ok": []}}
        return self.write_cases([case])

    def damaged_case(self):
        """One that any refusal passes."""
        case = {**request(CUT), "id": "cut", "api": [35, 35], "expect": {"error": "malformed"}}
        return self.write_cases([case])

    def run_damaged(self, code, status):
        return self.uidspec("run", *self.damaged_case(), "--", UIDSPEC, "wrap", *shell(code),
                            status=status)


class Verdicts(WrapTest):
    def test_right_converters_conform(self):
        for op, wrapped in [("decode_abx", converter("abx-to-xml", "--indent", "{in}", "{out}")),
                            ("read_manifest", converter("axml-to-xml", "{in}"))]:
            with self.subTest(op):
                words = ["--op", op, "--api", 35, "--", UIDSPEC, "wrap", *wrapped]
                self.assertRegex(self.uidspec("run", "--shard", "1/5", *words),
                                 r"converter.py .*: [1-9]\d* passed, 0 failed")
                self.uidspec("diff", "--seed", 1, "--count", 6, *words)

    def test_diff_and_identify_work_through_it(self):
        words = ["--op", "decode_abx", "--api", 35, "--", UIDSPEC, "wrap", "abx-to-xml", "--",
                 "cat"]
        self.assertIn("ill-formed output", self.uidspec(
            "diff", "--seed", 1, "--count", 2, "--seconds", 20, "--strict", *words, status=1))
        self.assertIn("decode_abx", self.uidspec("identify", *words, status=1))

    def test_what_a_converter_loses_shows(self):
        [reply] = self.ask(converter("abx-to-xml", "--raw-newline"), abx(element("a", v="x\ny")))
        self.assertEqual(reply["ok"][0]["attrs"], {"v": "x y"})
        [reply] = self.ask(converter("abx-to-xml", "--trim"), abx(element("a", " x ")))
        self.assertEqual(reply["ok"][0]["text"], "x")
        [reply] = self.ask(converter("xml-to-abx", "--guess"), abx(element("a", v="007")))
        self.assertEqual(reply["ok"][0]["attrs"], {"v": "7"})
        self.uidspec("run", "--op", "read_manifest", "--id", "read_manifest/notes-renamed.axml",
                     "--", UIDSPEC, "wrap", *converter("axml-to-xml", "--by-name"), status=1)

    def test_indentation_is_no_difference(self):
        file = abx(element("a", "one", element("b"), "two", element("c", " x")))
        spaced = abx(element("a", "one", b"\x27" + string(" "), "two"))
        for source, text, is_same in [
                (file, "<a>\n one\n <b>\n </b>\n two\n <c>\n   x\n </c>\n</a>\n", True),
                (file, "<a>one<b/>too<c> x</c></a>", False),
                (file, "<a>one<b/>two<c> x </c></a>", False),
                (file, "<a>one<b> </b>two<c> x</c></a>", False),
                (file, "<a>one<b/>two<c>x</c></a>", False),
                (file, "<a>one<b/>two<c/></a>", False),
                (abx(element("a", " ")), "<a/>", False),
                (abx(element("a", "x\n")), "<a>x\n    </a>", True),
                (spaced, "<a>one two</a>", True),
                (abx(element("a", "onetwo")), "<a>one two</a>", False)]:
            with self.subTest(text):
                replies = self.ask(shell('printf %s "$1"', text), source)
                self.assertEqual(replies == self.model(source), is_same)

    def test_another_status_is_a_refusal(self):
        self.assertEqual(self.ask(shell("echo '<a/>'; echo no good >&2; exit 3"), PLAIN),
                         [{"id": 1, "error": "malformed", "message": "status 3: no good"}])

    def test_status_0_is_never_a_refusal(self):
        [manifest] = [base64.b64decode(json.loads(line)["args"]["data"])
                      for line in self.uidspec("cases", "--op", "read_manifest", "--id",
                                               "read_manifest/notes-utf8.axml").splitlines()]
        for wrapped, file, cause in [
                (converter("abx-to-xml", "--cut"), CUT, "unreadable"),
                (shell("cat"), PLAIN, "still binary"),
                (shell("cat", kind="xml-to-abx"), PLAIN, "not ABX"),
                (shell("echo '<a/>'", "{out}"), CUT, "nothing was written to {out}: <a/>"),
                (shell("exec cat /dev/zero"), PLAIN, "more than 64 MiB"),
                (converter("axml-to-xml", "--no-xmlns"), manifest, "prefix")]:
            with self.subTest(cause):
                op = "read_manifest" if wrapped[0] == "axml-to-xml" else "decode_abx"
                [reply] = self.ask(wrapped, file, op=op)
                self.assertIn(cause, reply["message"])
                self.assertEqual(reply["error"],
                                 "missing output" if "nothing" in cause else "ill-formed output")
        self.assertIn("ill-formed output", self.run_damaged("echo '<a>'", 1))
        self.assertIn("missing output", self.run_damaged("true", 1))

    def test_only_what_the_other_form_cannot_carry_is_skipped(self):
        lost = [abx(element("a", v="\1")), abx(element("a", "\uffff")), abx(element("a b")),
                abx(element("a", **{"1": ""})), abx(element("a"), element("b"))]
        kept = abx(element("a", "\r<&]]>", v="\t\r\n\"'<\U0001F600\u2028"))
        long_hex = abx(element("a", b"\x4f\xff\xff" + string("v") + string("\0" * 40000)))
        for kind, skipped, carried in [("abx-to-xml", lost, [kept, long_hex]),
                                       ("xml-to-abx", [*lost, long_hex, CUT], [kept])]:
            for reply in self.ask(shell("exit 1", kind=kind), *skipped):
                self.assertIn("cannot carry", reply["skip"])
            self.assertEqual(self.ask(converter(kind), *carried), self.model(*carried))


class Processes(WrapTest):
    # Leaves a file and a child outside its process group, notes the child, and hangs.
    HANG = 'touch "$1.bak"; setsid sleep 600 & echo $! >new; mv new pid; echo stuck >&2; wait'

    def wait_until(self, condition):
        deadline = time.monotonic() + 30
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)

    def is_child_gone(self):
        return not Path("/proc", self.read("pid").strip()).exists()

    def test_a_crash_is_no_refusal_and_shows_its_log(self):
        for code, sign in [
                ("kill -SEGV $$", "signal 11"),
                ("sh -c 'kill -SEGV $$' && cat", "signal 11"),
                ("exit 134", "signal 6"),
                ("sh -c 'kill -SEGV $$' | false", "Segmentation fault"),
                ("echo '==7==ERROR: AddressSanitizer: heap' >&2; exit 1", "AddressSanitizer"),
                ("echo '==7==ERROR: AddressSanitizer: heap'; exit 1", "AddressSanitizer"),
                ("echo 'a.c:1:2: runtime error: shift' >&2; echo '<a/>'", "runtime error")]:
            with self.subTest(code):
                text = self.run_damaged("echo last words >&2; " + code, 1)
                self.assertRegex(text, "log +last words")
                self.assertIn("crash", text)
                self.assertIn(sign, text)

    def test_a_status_that_is_no_signal_is_a_refusal(self):
        codes = ["exit 128", "exit 145", "exit 255", "echo 'a.abx:3: runtime error: x' >&2; exit 1"]
        for code in codes:
            self.assertEqual(self.ask(shell(code), CUT)[0]["error"], "malformed", code)

    def test_a_tool_that_cannot_be_run_checks_nothing(self):
        self.assertIn("status 126", self.run_damaged("/dev/null", 2))
        self.assertRegex(self.run_damaged("./abx2xmll", 2),
                         "could not be checked.*status 127.*abx2xmll")
        for command in (["diff", "--count", 5], ["identify"]):
            self.assertIn("could not be checked", self.uidspec(
                *command, "--op", "decode_abx", "--api", 35, "--", UIDSPEC, "wrap",
                *shell("./abx2xmll"), status=2))

    def test_a_full_temporary_folder_checks_nothing(self):
        self.assertIn("set TMPDIR", self.run_damaged("LC_ALL=C sh -c 'yes >/dev/full'", 2))
        # A limit on the size of files stands in for the full disk: at the input, then the output.
        for room in (4, 512):
            done = subprocess.run(
                [UIDSPEC, "run", *self.damaged_case(), "--", UIDSPEC, "wrap",
                 *shell("head -c 2000 /dev/zero 2>/dev/null")],
                cwd=self.folder, capture_output=True, text=True,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
            self.assertEqual(done.returncode, 2, done.stdout)
            self.assertIn("set TMPDIR", done.stderr)

    def test_a_prompt_on_the_terminal_is_named(self):
        words = ["run", *self.damaged_case(), "--", UIDSPEC, "wrap", *shell("read a </dev/tty")]
        pid, terminal = pty.fork()
        if pid == 0:
            os.chdir(self.folder)
            os.execv(UIDSPEC, [UIDSPEC, *words])
        self.addCleanup(os.close, terminal)
        self.assertIn(b"tried to use the terminal", os.read(terminal, 4096))
        self.assertEqual(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]), 2)

    def test_a_hang_times_out_and_leaves_nothing(self):
        text = self.uidspec("run", *self.one_case(), "--timeout", 2, "--", UIDSPEC, "wrap",
                            *shell(self.HANG, "{in}"), status=1)
        self.assertIn("no reply within", text)
        self.assertIn("stuck", text)
        self.assertTrue(self.is_child_gone())

    def test_nothing_outlives_a_killed_wrap_or_runner(self):
        for runner in ([], ["run", *self.one_case(), "--timeout", "60", "--", UIDSPEC]):
            with subprocess.Popen([UIDSPEC, *runner, "wrap", *shell(self.HANG, "{in}")],
                                  cwd=self.folder, stdin=subprocess.PIPE,
                                  stderr=subprocess.DEVNULL) as process:
                process.stdin.write(json.dumps(request(PLAIN)).encode() + b"\n")
                process.stdin.flush()
                self.wait_until((self.folder / "pid").exists)
                process.kill()
            self.wait_until(lambda: self.is_child_gone() and not any(self.temporary.iterdir()))
            (self.folder / "pid").unlink()

    def test_files_are_real_fresh_and_named_without_a_shell(self):
        code = ('test -f "${1#-i=}" && test ! -e "$2" && test "$3" = "a; b" && echo >>runs && '
                'echo "<a v=\'1\'/>" >"$2.part" && mv "$2.part" "$2"')
        other = abx(element("b"))
        requests = [request(PLAIN, api=34), request(PLAIN), request(other), request(PLAIN)]
        replies = self.replies(["wrap", *shell(code, "-i={in}", "{out}", "a; b")], requests)
        self.assertEqual(replies, 4 * self.model(PLAIN))
        self.assertEqual(self.read("runs"), "\n\n")  # Once for each file, not for each level.
        self.assertFalse((self.folder / "expanded").exists())

    def test_mistakes_are_named(self):
        self.assertIn("abx-to-xml", self.uidspec("wrap", "abx", "--", "cat", status=2))
        self.assertIn("after `--`", self.uidspec("wrap", "abx-to-xml", status=2))
        self.assertIn("cannot run the converter `./absent`", self.uidspec(
            "run", "--", UIDSPEC, "wrap", "abx-to-xml", "--", "./absent", status=2))
        replies = self.replies(["wrap", *shell("exit 1")], [[], request(PLAIN, "read_user")])
        self.assertEqual([reply["error"] for reply in replies], 2 * ["bad_request"])
        with mock.patch.dict(os.environ, TMPDIR="absent"):
            self.assertIn("temporary folder", self.uidspec("wrap", *shell("cat"), status=2))
