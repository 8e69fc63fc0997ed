// Case folding that no locale can change.
#pragma once

#include <string>
#include <string_view>

namespace uidspec::pm {

inline std::string lower_case(std::string_view text) {
  std::string result;
  for (const char c : text) result += 'A' <= c && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

}  // namespace uidspec::pm
