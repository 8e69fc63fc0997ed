"""The files that a user keeps: no failure loses what was in them."""
import json
import os
import resource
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
        old = json.dumps(user_id_case(0)) + "\n"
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
