// What happens to a command's output on its way to a tool.
#pragma once

#include <string>

#include "ops/random.h"

namespace uidspec::gen {

// `text` as it is copied from a terminal: with prompts around it, and perhaps with colours.
std::string pasted_text(Random& random, const std::string& text);

// `bytes` cut, pasted, saved anew or with an id beyond 32 bits. XML goes to mishandled_xml.
std::string mishandled_text(Random& random, std::string bytes);

}  // namespace uidspec::gen
