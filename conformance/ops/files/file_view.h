// Shows a device file in a report.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace uidspec {

// Text as it is, ABX and AXML as the tree that they hold, and a binary file that holds none in hex.
// The result is cut to about `limit` bytes.
std::string show_file(std::string_view bytes, std::size_t limit);

}  // namespace uidspec
