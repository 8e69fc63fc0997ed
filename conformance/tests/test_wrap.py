"""`uidspec wrap`, on the converters of converter.py and on shell one-liners."""
import base64
import json
import os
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


class Verdicts(WrapTest):
    def test_right_converters_conform(self):
        for wrapped in (converter("abx-to-xml", "--indent", "{in}", "{out}"),
                        converter("axml-to-xml", "{in}")):
            with self.subTest(wrapped[0]):
                text = self.uidspec("run", "--api", 35, "--", UIDSPEC, "wrap", *wrapped)
                self.assertRegex(text, r"converter.py .*: [1-9]\d+ passed, 0 failed")
                self.uidspec("diff", "--seed", 1, "--count", 10, "--", UIDSPEC, "wrap", *wrapped)

    def test_diff_and_identify_work_through_it(self):
        self.uidspec("diff", "--seed", 1, "--count", 5, "--seconds", 5, "--", UIDSPEC, "wrap",
                     "abx-to-xml", "--", "cat", status=1)
        text = self.uidspec("identify", "--", UIDSPEC, "wrap", *converter("xml-to-abx"))
        self.assertIn("17-36", text)

    def test_what_a_converter_loses_shows(self):
        [reply] = self.ask(converter("abx-to-xml", "--raw-newline"), abx(element("a", v="x\ny")))
        self.assertEqual(reply["ok"][0]["attrs"], {"v": "x y"})
        [reply] = self.ask(converter("abx-to-xml", "--trim"), abx(element("a", " x ")))
        self.assertEqual(reply["ok"][0]["text"], "x")
        [reply] = self.ask(converter("xml-to-abx", "--guess"), abx(element("a", v="007")))
        self.assertEqual(reply["ok"][0]["attrs"], {"v": "7"})
        self.uidspec("run", "--id", "read_manifest/notes-renamed.axml", "--", UIDSPEC, "wrap",
                     *converter("axml-to-xml", "--by-name"), status=1)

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
                      for line in self.uidspec("cases", "--op", "read_manifest").splitlines()
                      if '"read_manifest/notes-utf8.axml"' in line]
        for wrapped, file, cause in [
                (converter("abx-to-xml", "--cut"), CUT, "unreadable"),
                (shell("cat"), PLAIN, "still binary"),
                (shell("cat", kind="xml-to-abx"), PLAIN, "not ABX"),
                (shell("echo '<a/>'", "{out}"), CUT, "nothing was written to {out}: <a/>"),
                (shell("exec cat /dev/zero"), PLAIN, "more than 64 MiB"),
                (converter("axml-to-xml", "--no-xmlns"), manifest, "prefix")]:
            with self.subTest(cause):
                op = "read_manifest" if wrapped[0] == "axml-to-xml" else "decode_abx"
                self.assertIn(cause, self.ask(wrapped, file, op=op)[0]["ok"])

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

    def test_a_signal_is_a_crash_with_the_log(self):
        text = self.uidspec("run", *self.one_case(), "--", UIDSPEC, "wrap",
                            *shell("echo last words >&2; kill -SEGV $$"), status=1)
        self.assertIn("signal 11", text)
        self.assertIn("last words", text)

    def test_a_hang_times_out_and_leaves_nothing(self):
        text = self.uidspec("run", *self.one_case(), "--timeout", 3, "--", UIDSPEC, "wrap",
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
        requests = [request(PLAIN, api=34), request(PLAIN), request(other)]
        replies = self.replies(["wrap", *shell(code, "-i={in}", "{out}", "a; b")], requests)
        self.assertEqual(replies, 3 * self.model(PLAIN))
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
