// What happens to a file on its way from a device to a port.
#pragma once

#include <string>

#include "ops/random.h"

namespace uidspec::gen {

// An XML file of any encoding that has been cut, saved anew or, less often, changed in one place.
std::string mishandled_xml(Random& random, std::string bytes);

// `text` as a terminal or an editor leaves it: with a byte-order mark, other line ends, blank
// lines in front, or in UTF-16.
std::string resaved_text(Random& random, const std::string& text);

}  // namespace uidspec::gen
