"""`diff` against ports whose bugs only a large file shows."""
import base64

from harness import CommandTest, tampered

# It refuses the files for which the condition holds, and skips all others.
REFUSING = """
import base64
file = base64.b64decode(args['data'])
reply = {{'id': request['id'], **({{'error': 'malformed'}} if {} else {{'skip': 'no'}})}}
"""


class LargeFiles(CommandTest):
    def test_a_short_run_meets_a_string_index_above_32767(self):
        log = ("if len(args['data']) > 400000: open('long-pool', 'w').write(args['data'])\n"
               "if len(args['data']) > 1000: reply = {'id': request['id'], 'skip': 'large'}")
        self.uidspec("diff", "--seed", 1, "--count", 110, "--timeout", 60,
                     *tampered(log, ["decode_abx"]))
        self.assertGreater(base64.b64decode(self.read("long-pool")).count(b"\xff\xff"), 32768)

    def test_a_long_value_does_not_hide_behind_a_small_file_that_fails_alike(self):
        port = tampered(REFUSING.format("b'item' in file or 40000 < len(file) < 50000"),
                        ["decode_abx"])
        self.uidspec("diff", "--seed", 1, "--count", 110, "--save", "found.jsonl", *port, status=1)
        sizes = sorted(len(base64.b64decode(case["args"]["data"]))
                       for case in self.read_lines("found.jsonl"))
        self.assertLess(sizes[0], 100)
        self.assertIn(sizes[-1], range(40001, 50000))
