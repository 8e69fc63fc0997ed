"""The files that a user keeps: no failure loses what was in them."""
import json
import os
import resource
import signal
import socket
import subprocess

from harness import UIDSPEC, CommandTest, port, user_id_case


class StoredFiles(CommandTest):
    def with_room_for(self, size, *words):
        """Runs with a limit on the size of files, which stands in for a full disk."""
        done = subprocess.run(
            [UIDSPEC, *map(str, words)], cwd=self.folder, capture_output=True, text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertIn("cannot write kept", done.stderr)

    def test_a_full_disk_leaves_the_old_file_whole(self):
        cases, old = self.user_id_cases(3), "# Our own words.\n" * 20
        for option in ("--write-known-failures", "--json", "--junit", "--html"):
            self.write("kept", old)
            self.with_room_for(100, "run", *cases, option, "kept",
                               *port(fault="wrong", when="True"))
            self.assertEqual(self.read("kept"), old)
            self.assertEqual(sorted(os.listdir(self.folder)), ["cases.jsonl", "kept"])

    def test_a_full_disk_leaves_no_half_of_a_finding(self):
        old = json.dumps(user_id_case(0, op="get_app_id")) + "\n"
        self.write("kept", old)
        self.with_room_for(len(old) + 10, "diff", "--count", 20, "--save", "kept",
                           *port(fault="wrong", when="True"))
        self.assertEqual(self.read("kept"), old)

    def test_a_replaced_file_keeps_its_mode_and_its_link(self):
        self.write("real", "")
        (self.folder / "real").chmod(0o640)
        (self.folder / "link").symlink_to("real")
        self.uidspec("run", *self.user_id_cases(1), "--json", "link", *port())
        self.assertEqual(self.read_json("real")["total"]["passed"], 1)
        self.assertEqual((self.folder / "real").stat().st_mode & 0o777, 0o640)
        self.assertIn('"format":1', self.uidspec("run", *self.user_id_cases(1), "--json",
                                                 "/dev/stdout", *port()))

    def test_a_draft_that_a_killed_run_left_is_no_obstacle(self):
        code = 'touch "uidspec.$$.0.new" "r.json.$$.new"; exec "$@"'
        subprocess.run(["sh", "-c", code, "sh", UIDSPEC, "run", *self.user_id_cases(1), "--json",
                        "r.json", *port()], cwd=self.folder, check=True, capture_output=True)
        self.assertEqual(self.read_json("r.json")["total"]["passed"], 1)

    def test_a_fifo_that_nobody_reads_does_not_outlast_a_signal(self):
        os.mkfifo(self.folder / "fifo")
        with subprocess.Popen([UIDSPEC, "run", *self.user_id_cases(1), "--json", "fifo", *port()],
                              cwd=self.folder, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as runner:
            runner.stdout.readline()
            runner.send_signal(signal.SIGTERM)
            self.assertIn(b"cannot write fifo: interrupted", runner.communicate(timeout=60)[1])

    def test_the_standard_streams_may_be_sockets(self):
        for name in ("-", "/dev/stdin"):
            ours, its = socket.socketpair()
            with ours, its:
                ours.sendall(json.dumps(user_id_case(1)).encode())
                ours.shutdown(socket.SHUT_WR)
                subprocess.run([UIDSPEC, "run", "--cases", name, "--json", "/dev/stdout", *port()],
                               stdin=its, stdout=its, check=True)
                self.assertIn(b'"passed":1', ours.recv(1 << 16))

    def test_a_report_on_a_redirected_standard_output_follows_the_text(self):
        with open(self.folder / "out", "wb") as out:
            subprocess.run([UIDSPEC, "run", *self.user_id_cases(1), "--json", "/dev/stdout",
                            *port()], cwd=self.folder, stdout=out, check=True)
        self.assertRegex(self.read("out"), r'(?s)1 passed.*"format":1')

    def test_a_bare_cr_ends_a_line(self):
        self.write("k", "# Ours.\ruid-1\r\r\n# More.\r\ruid-2 x\r")
        words = ["run", *self.user_id_cases(3), "--known-failures", "k",
                 *port(fault="wrong", when="uid > 0")]
        self.assertIn("k:5: unexpected 'x'", self.uidspec(*words, status=2))
        self.write("k", "# Ours.\ruid-1\ruid-2\r")
        self.uidspec(*words)

    def test_a_legacy_code_page_is_named_but_may_stay_in_a_comment(self):
        case = json.dumps(user_id_case(1, note="café"), ensure_ascii=False)
        (self.folder / "c").write_bytes(f"\n{case}\n".encode("cp1252"))
        self.assertRegex(self.uidspec("run", "--cases", "c", *port(), status=2),
                         r"c:2: not UTF-8 at byte \d+, in .*caf\\xe9.*write it as UTF-8")
        (self.folder / "k").write_bytes("uid-1  # café\n".encode("cp1252"))
        self.uidspec("run", *self.user_id_cases(2), "--known-failures", "k",
                     *port(fault="wrong", when="uid == 1"))

    def test_two_reports_cannot_share_a_path(self):
        (self.folder / "link").symlink_to("r")
        for other in ("r", "./r", "link"):
            self.assertIn("--junit and --json both name",
                          self.uidspec("run", "--junit", "r", "--json", other, *port(), status=2))
        self.assertFalse((self.folder / "r").exists())

    def test_utf16_is_read(self):
        adapter = port(fault="wrong", when="uid == 1")
        for encoding in ("utf-16-le", "utf-16-be"):
            case = json.dumps(user_id_case(1, id="\u010a😀"), ensure_ascii=False)
            (self.folder / "c").write_bytes(f"\ufeff{case}\r\n".encode(encoding))
            (self.folder / "k").write_bytes("\ufeff# é\r\n\u010a😀\r\n".encode(encoding))
            self.uidspec("run", "--cases", "c", "--known-failures", "k", *adapter)
        self.uidspec("diff", "--count", 20, "--save", "c", *port(fault="wrong", when="True"),
                     status=1)
        self.assertEqual([case["id"] for case in self.read_lines("c")][0], "\u010a😀")
        self.uidspec("run", "--cases", "c", "--", UIDSPEC, "serve")
        (self.folder / "k").write_bytes(b"\xff\xfea\0b")
        self.assertIn("cut or damaged at byte 4",
                      self.uidspec("run", "--known-failures", "k", *adapter, status=2))
