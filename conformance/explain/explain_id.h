// Says what a number or a name stands for, on each level.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "protocol/levels.h"

namespace uidspec {

// Printable lines about `word`: a number, a name in either spelling, or a process's `u0a24i5`.
// Nothing if it is none of these on `levels`. An id that is in `described` does not get its table
// again, which may leave no line; the others are added to it.
std::optional<std::string> explain_id(std::string_view word, Levels levels,
                                      std::set<NativeId>& described);

// Whether `word` is an id, as a number or as a name on some level.
bool is_explained(std::string_view word);

// Whether Android prints `word` as a name on some level. bionic reads more than it prints.
bool is_printed_name(std::string_view word);

// Whether `name` stands for the id whose digits are `number`, on some level.
bool is_name_of(std::string_view name, std::string_view number);

}  // namespace uidspec
