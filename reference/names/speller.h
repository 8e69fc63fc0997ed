// Joins text and numbers into a Name. Sweeps format billions of ids, so this is a hot path.
#pragma once

#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "uidspec/names/name.h"

namespace uidspec {

// One or two letters. Unlike a string_view, they are stored without a call or a branch.
struct Letters {
  char text[3];
};

class Speller {
 public:
  // Requires that the parts fit in a Name, with ten bytes of room where a number starts.
  template <typename... Parts>
  [[gnu::always_inline]] static void write(Name& name, const Parts&... parts) {
    char* out = name.text_.data();
    ((out = put(out, parts)), ...);
    name.size_ = static_cast<std::uint8_t>(out - name.text_.data());
  }

 private:
  static char* put(char* out, std::string_view text) {
    std::memcpy(out, text.data(), text.size());
    return out + text.size();
  }

  static char* put(char* out, Letters letters) {
    std::memcpy(out, letters.text, 2);
    return out + 1 + (letters.text[1] != '\0');
  }

  [[gnu::noinline]] static char* put_any(char* out, std::uint32_t number) {
    return std::to_chars(out, out + 10, number).ptr;
  }

  [[gnu::always_inline]] static char* put(char* out, std::uint32_t number) {
    if (number >= 10000 || std::endian::native != std::endian::little) return put_any(out, number);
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
[[gnu::always_inline]] inline Name spell(const Parts&... parts) {
  Name name;
  Speller::write(name, parts...);
  return name;
}

}  // namespace uidspec
