// The explanations behind `uidspec explain`. Each is printable text, or nothing if `text` is not
// of its kind.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "protocol/levels.h"

namespace uidspec {

// A number, or a name in either spelling.
std::optional<std::string> explain_id(std::string_view text, Levels levels);

// A log line or stack trace that holds one of handleIncomingUser's refusals.
std::optional<std::string> explain_denial(std::string_view text);

}  // namespace uidspec
