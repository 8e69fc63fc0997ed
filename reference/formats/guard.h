// The guard around tinyxml2, which accepts much that is not XML and misreads some that is.
#pragma once

#include <string>
#include <string_view>

#include "uidspec/result.h"

namespace uidspec::xml {

// Put before white space that tinyxml2 would drop. XML has no such character.
inline constexpr char kKeepSpace = '\1';

// Checks `text` against the limits and against all of XML's grammar but two rules that tinyxml2
// gets right: end tags match, and attributes are not repeated. Returns text that tinyxml2 reads
// correctly, with every tag on its old line: `text` itself or, where that needs mending, `mended`.
// `text` must be UTF-8 without NUL or CR, and be followed by a NUL.
Result<std::string_view> guard(std::string_view text, std::string& mended);

}  // namespace uidspec::xml
