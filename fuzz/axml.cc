// AXML, mutated as bytes. The manifest target mutates it as a tree.
#include "support/target.h"
#include "support/tree_laws.h"

namespace uidspec::fuzz {

void fuzz_axml(std::string_view bytes) { check_axml(bytes); }

}  // namespace uidspec::fuzz
