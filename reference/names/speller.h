// Joins text and numbers into a Name. Sweeps format billions of ids, so this is a hot path.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "uidspec/names/name.h"

namespace uidspec {

struct Digits {
  char text[4];
  std::uint8_t size;
};

// Nearly every user and offset has at most four digits. They are looked up, because a branch on
// their count would be mispredicted half the time.
inline constexpr std::array<Digits, 10000> kSmallNumbers = [] {
  std::array<Digits, 10000> table{};
  for (std::size_t number = 0; number < table.size(); ++number) {
    Digits& digits = table[number] = number < 10 ? Digits{} : table[number / 10];
    digits.text[digits.size++] = static_cast<char>('0' + number % 10);
  }
  return table;
}();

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

  [[gnu::noinline]] static char* put_any(char* out, std::uint32_t number) {
    return std::to_chars(out, out + 10, number).ptr;
  }

  [[gnu::always_inline]] static char* put(char* out, std::uint32_t number) {
    if (number >= kSmallNumbers.size()) return put_any(out, number);
    const Digits& digits = kSmallNumbers[number];
    std::memcpy(out, digits.text, sizeof digits.text);
    return out + digits.size;
  }

  [[gnu::always_inline]] static char* put(char* out, std::int32_t number) {
    if (number < 0) return put_any(put(out, "-"), -static_cast<std::uint32_t>(number));
    return put(out, static_cast<std::uint32_t>(number));
  }
};

template <typename... Parts>
[[gnu::always_inline]] inline Name spell(const Parts&... parts) {
  Name name;
  Speller::write(name, parts...);
  return name;
}

}  // namespace uidspec
