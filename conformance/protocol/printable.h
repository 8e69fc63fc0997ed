// Text for people: what comes from a user, a file or an adapter, made safe to show.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace uidspec {

// `text` as one line of valid UTF-8 that cannot steer a terminal and that XML allows: control
// characters and direction overrides become \uXXXX, and bytes that are not UTF-8 become \xXX.
std::string printable(std::string_view text);

// The same, cut to about `limit` bytes with a note of the full size.
std::string printable(std::string_view text, std::size_t limit);

// The same for a text of several lines, which keeps its newlines and tabs, but for a last newline.
std::string printable_lines(std::string_view text, std::size_t most_lines = SIZE_MAX,
                            std::size_t limit = SIZE_MAX);

// "1 case", "2 cases".
std::string count_of(std::size_t count, std::string_view noun);

}  // namespace uidspec
