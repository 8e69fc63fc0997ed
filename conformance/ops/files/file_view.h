// Shows a device file in a report.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "protocol/json_fwd.h"

namespace uidspec {

// Text as it is. ABX and AXML as a line about the encoding and then the tree, one element a line:
//
//   41 bytes of ABX, emoji in six bytes:
//   <user id="10"(int) type="a"(interned)>
//     <name>Kid😀</name>
//   </user>
//
// A binary file that holds no tree is shown in hex. The result is cut to about `limit` bytes.
std::string show_file(std::string_view bytes, std::size_t limit);

// FileParts::unpack for a result that is an ABX file in base64. Files that Android reads alike give
// the same: it does not tell which strings are interned, or the order of attributes. The roots are
// the `children` of the result.
Json unpack_abx(const Json& result);

}  // namespace uidspec
