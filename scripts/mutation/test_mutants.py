import unittest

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
