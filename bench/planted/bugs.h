// A right reader of packages.xml and of `dumpsys package`, in which the variable BUG switches on
// one mistake. planted_bugs.py lists them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace planted {

// Whether the reader is to go wrong here: `bug` is switched on, and the input is one that it
// mishandles. With BUG=watch none is on, and each that would strike is printed once, with the
// processor time so far.
bool strikes(const char* bug, bool is_mishandled = true);

// The size of a buffer that must hold `needed` items, and which `bug` gives a fixed size.
inline std::size_t room(const char* bug, std::size_t needed, std::size_t fixed) {
  return strikes(bug, needed > fixed) ? fixed : needed;
}

// Each gives the members of a reply: "ok":... or "error":"malformed".
std::string read_package_ids(std::string_view file);
std::string read_package_dump(std::string_view text);

inline constexpr const char* kMalformed = R"("error":"malformed")";

// Adds `item` to a list with commas.
inline void add_item(std::string& list, const std::string& item) {
  list.append(list.empty() ? "" : ",").append(item);
}

}  // namespace planted
