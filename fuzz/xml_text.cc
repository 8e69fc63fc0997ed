// Text XML, mutated as bytes.
#include "support/target.h"
#include "support/tree_laws.h"

namespace uidspec::fuzz {

void fuzz_xml_text(std::string_view bytes) { check_text_xml(bytes); }

}  // namespace uidspec::fuzz
