// Words for how an answer is off. They hold no id, name or size, so that one bug gets the same
// words on every input. Saved findings store them, so changed words outdate users' files.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "protocol/json_fwd.h"

namespace uidspec {

// How `got` differs from `want`, which is another value: {"off by one"}, {"cut short"}, or for
// "ff" in place of "-1", {"more letters or digits", "fewer '-'"}. None if nothing stands out.
std::vector<std::string> ways_off(const Json& want, const Json& got);

// The first plain words of an error message: "line: bad id in" for `line 3: bad id in "a.b"`.
std::string gist_of_message(std::string_view message);

// What a program died of and in which function, from its standard error: "KeyError in parse".
// Knows the sanitizers, Python, Java, Node, Go, Rust and C++. Otherwise empty.
std::string gist_of_crash(std::string_view log);

// The pattern of a short text, with N for each number and "..." for words: "u10_a24" has "uN_aN",
// "u10_system" has "uN...", and "adb" has "...".
std::string pattern_of(std::string_view text);

}  // namespace uidspec
