// Base64 as the protocol carries files: RFC 4648's standard alphabet, padded, on one line.
#pragma once

#include <string>
#include <string_view>
#include <tl/expected.hpp>

namespace uidspec {

std::string to_base64(std::string_view bytes);

// The bytes that `text` stands for, or what is wrong with it.
tl::expected<std::string, std::string> from_base64(std::string_view text);

}  // namespace uidspec
