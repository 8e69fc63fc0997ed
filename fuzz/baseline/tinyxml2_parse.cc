// Checks nothing: it is the yardstick beside which `scripts/fuzz --speed` measures the targets.
#include <tinyxml2.h>

#include "support/target.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  tinyxml2::XMLDocument().Parse(bytes.data(), bytes.size());
}
