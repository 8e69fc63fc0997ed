"""`diff` against a port whose bugs only a large file shows."""
import base64

from harness import CommandTest, tampered

# It refuses a small kind of file and a long value alike, marks a long pool, and skips the rest.
PORT = r"""
import base64
file = base64.b64decode(args['data'])
if file.count(b'\xff\xff') > 32768:
    open('long-pool', 'w').write('met')
refuses = (b'item' in file and len(file) < 500) or 40000 < len(file) < 50000
reply = {'id': request['id'], **({'error': 'malformed'} if refuses else {'skip': 'no'})}
"""


class LargeFiles(CommandTest):
    def test_a_short_run_meets_a_long_pool_and_a_long_value_behind_a_small_file(self):
        self.uidspec("diff", "--seed", 1, "--count", 400, "--api", 34, "--timeout", 60,
                     "--save", "found.jsonl", *tampered(PORT, ["decode_abx"]), status=1)
        self.assertEqual(self.read("long-pool"), "met")
        sizes = sorted(len(base64.b64decode(case["args"]["data"]))
                       for case in self.read_lines("found.jsonl"))
        self.assertLess(sizes[0], 100)
        self.assertIn(sizes[-1], range(40001, 50000))
