// ABX, mutated as a tree.
#include "support/target.h"
#include "support/tree_laws.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) { check_abx_in_part(bytes); }
