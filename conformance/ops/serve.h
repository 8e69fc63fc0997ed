// The model as an adapter.
#pragma once

#include <string>
#include <string_view>

namespace uidspec {

// The model's reply to the line `request`, whatever its bytes are. Neither has its newline.
std::string serve_line(std::string_view request);

}  // namespace uidspec
