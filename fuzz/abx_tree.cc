// ABX, mutated as a tree.
#include "support/target.h"
#include "support/tree_laws.h"

namespace uidspec::fuzz {

void fuzz_abx_tree(std::string_view bytes) { check_abx_in_part(bytes); }

}  // namespace uidspec::fuzz
