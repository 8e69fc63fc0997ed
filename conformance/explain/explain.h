// What `uidspec explain` says about a pasted text.
#pragma once

#include <optional>
#include <string>

#include "protocol/levels.h"

namespace uidspec {

// Printable paragraphs: one for each different denial in `text`, then one for each different id.
// Nothing if it holds neither. `text` may be any bytes; `levels` are those on which names are read.
std::optional<std::string> explain_text(const std::string& text, Levels levels);

}  // namespace uidspec
