// JSON as the protocol needs it: strict on input, exact in comparison, safe on output. Use these
// in place of nlohmann's parse, dump and ==, which accept repeated keys, throw on invalid UTF-8
// and hold -1 equal to 2^64-1.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <tl/expected.hpp>

#include "protocol/json_fwd.h"

namespace uidspec {

inline constexpr std::size_t kMaxJsonDepth = 512;

// One JSON value, or why `text` is none. Refuses repeated keys and nesting past kMaxJsonDepth.
// A surrogate without a partner, as in "\ud83d", is read as U+FFFD.
tl::expected<Json, std::string> parse_json(std::string_view text);

// `value` on one line. Bytes that are not UTF-8 become U+FFFD.
std::string dump_json(const Json& value);

// Whether the two are the same value. An integer never equals a number written with a fraction.
bool same_json(const Json& a, const Json& b);

}  // namespace uidspec
