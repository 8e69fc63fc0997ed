// Text XML, mutated as a tree.
#include "support/target.h"
#include "support/tree_laws.h"

namespace uidspec::fuzz {

void fuzz_xml_text_tree(std::string_view bytes) { check_text_xml(bytes); }

}  // namespace uidspec::fuzz
