import collections
import unittest

from measure import conclusion
from mutants import mutants_of

SOURCE = """#include <vector>
int f(std::vector<int> v) {
  // 1 < 2
  if (v.size() < 3 && g(v, "a == 4")) return 0x10;
  h(v);
}
struct S {
  S() = default;
};
"""


class Mutants(unittest.TestCase):
    def test_changes_code_and_nothing_else(self):
        changed = {mutant.apply(SOURCE).splitlines()[mutant.line - 1].strip()
                   for mutant in mutants_of("f.cc", SOURCE)}
        self.assertEqual(changed, {
            'if (v.size() <= 3 && g(v, "a == 4")) return 0x10;',
            'if (v.size() < 4 && g(v, "a == 4")) return 0x10;',
            'if (v.size() < 3 && g(v, "a == 4")) return 17;',
            'if (v.size() < 3 && true) return 0x10;',
            'if (false) return 0x10;',
            ';'})

    def test_the_order_depends_on_the_seed_and_not_on_other_lines(self):
        def order(source, seed):
            mutants = sorted(mutants_of("f.cc", source), key=lambda each: each.rank(source, seed))
            return [each.describe(source).partition(" ")[2] for each in mutants]
        self.assertEqual(order(SOURCE, 1), order("// A new line.\n" + SOURCE, 1))
        self.assertNotEqual(order(SOURCE, 1), order(SOURCE, 2))


class Score(unittest.TestCase):
    def test_least_judges_the_score_that_is_printed(self):
        tally = collections.Counter(caught=247, missed=1, unasked=8, survived=44, unreachable=20)
        for least, status in [(95, 1), (82.4, 1), (82.3, 0)]:
            line, given = conclusion(tally, least)
            self.assertIn("247 of 300 mutants caught (82.3%)", line)
            self.assertEqual(given, status, least)
