// The few lines of a long text that a difference is about.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "protocol/fields.h"

namespace uidspec {

// Words that are likely to stand on one line, such as a process's pid and user.
using Clue = std::vector<std::string>;

// The clues that lead to `path` in `result`, the outermost first. For packages["com.a"].app_id they
// are "com.a" and then its app id. `shape` tells which keys come from the data.
std::vector<Clue> clues_to(const Json& result, const Path& path, const ResultShape& shape);

// `text`, printable. If it is long, only some numbered lines of it: the first, and those where the
// `clues` stand closest together in their order, the last of them marked with ">". Without such
// lines, those around line number `named_line`, or if that is 0 the start and the end.
std::string excerpt(std::string_view text, const std::vector<Clue>& clues, std::size_t named_line);

}  // namespace uidspec
