// Joins text and numbers into a Name. Sweeps format billions of ids, so this is a hot path.
#pragma once

#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "uidspec/names/name.h"

namespace uidspec {

class Speller {
 public:
  // Requires that the parts fit in a Name, with ten bytes of room where a number starts.
  template <typename... Parts>
  static void write(Name& name, const Parts&... parts) {
    char* out = name.text_.data();
    ((out = put(out, parts)), ...);
    name.size_ = static_cast<std::uint8_t>(out - name.text_.data());
  }

 private:
  static char* put(char* out, std::string_view text) {
    std::memcpy(out, text.data(), text.size());
    return out + text.size();
  }

  static char* put(char* out, std::uint32_t number) {
    if (number >= 10000 || std::endian::native != std::endian::little) {
      return std::to_chars(out, out + 10, number).ptr;
    }
    // Nearly every user and offset has at most four digits. They are worked out side by side, one
    // in each byte, because a branch on their count would be mispredicted half the time.
    const std::uint32_t pairs = number / 100 | (number % 100) << 16;
    const std::uint32_t tens = (pairs * 103 >> 10) & 0x000f000f;  // x * 103 >> 10 is x / 10.
    const std::uint32_t digits = tens | (pairs - tens * 10) << 8;
    const int leading_zeros = std::countr_zero(digits | 1U << 24) / 8;
    const std::uint32_t text = (digits | 0x30303030) >> (8 * leading_zeros);
    std::memcpy(out, &text, sizeof text);
    return out + sizeof text - leading_zeros;
  }
};

template <typename... Parts>
Name spell(const Parts&... parts) {
  Name name;
  Speller::write(name, parts...);
  return name;
}

}  // namespace uidspec
