// Text from a user, a file or an adapter, made safe to show.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace uidspec {

// `text` as one line of valid UTF-8 that cannot steer a terminal and that XML allows: control
// characters and direction overrides become \uXXXX, and bytes that are not UTF-8 become \xXX.
std::string printable(std::string_view text);

// The same, cut to about `limit` bytes with a note of the full size.
std::string printable(std::string_view text, std::size_t limit);

}  // namespace uidspec
