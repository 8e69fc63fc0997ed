// Holds a bug report against the model, and its sections against each other: see docs/android.md.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tl/expected.hpp>

#include "confirm/facts.h"

namespace uidspec {

// The facts in the text that `adb bugreport` writes, for `api` or else the level that it states.
// Fails, with the reason, if it is no such text, if its level is unknown or not covered, and if it
// has no fact.
tl::expected<Facts, std::string> confirm_report(std::string_view text, std::optional<ApiLevel> api);

std::size_t count_failures(const Facts& facts);

// For a terminal: up to `shown` failures of each kind, the counts, the vendor's ids and a verdict.
std::string confirmation_report(const Facts& facts, std::size_t shown);

}  // namespace uidspec
