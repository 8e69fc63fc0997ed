// ABX, mutated as bytes.
#include "support/target.h"
#include "support/tree_laws.h"

namespace uidspec::fuzz {

void fuzz_abx(std::string_view bytes) { check_abx(bytes); }

}  // namespace uidspec::fuzz
