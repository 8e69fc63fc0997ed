// Turns the input of a scenario target into something that a person can read and replay.
#pragma once

#include <string>
#include <string_view>

namespace uidspec::fuzz {

// The scenario that the generator of `op` makes of `choices`, as a line for `uidspec derive`.
std::string scenario_case(std::string_view op, std::string_view choices);

}  // namespace uidspec::fuzz
