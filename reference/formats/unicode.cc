#include "formats/unicode.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "formats/bytes.h"

namespace uidspec {
namespace {

// The first character that takes 2, 3 and 4 bytes, and the first that does not exist.
constexpr std::array<char32_t, 4> kFirstOfLength = {0x80, 0x800, 0x10000, 0x110000};

std::string join_surrogates(const std::u32string& units) {
  std::string text;
  for (std::size_t i = 0; i < units.size(); ++i) {
    const char32_t unit = units[i];
    if (unit >> 10 == 0xD800 >> 10 && units[i + 1] >> 10 == 0xDC00 >> 10) {
      append_character(text, 0x10000 + ((unit & 0x3FF) << 10 | (units[++i] & 0x3FF)));
    } else {
      append_character(text, is_surrogate(unit) ? kReplacementCharacter : unit);
    }
  }
  return text;
}

// Whether the eight bytes at `bytes` are all from 1 to 127.
bool is_plain_word(const char* bytes) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return ((word | (word - kOnes)) & kOnes << 7) == 0;
}

}  // namespace

std::optional<char32_t> take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) {
    text.remove_prefix(1);
    return lead;
  }
  if (length == 1 || length > 4 || length > text.size()) return std::nullopt;
  char32_t c = lead & (0xFF >> length);
  for (const unsigned char next : text.substr(1, length - 1)) {
    if (next >> 6 != 2) return std::nullopt;
    c = c << 6 | (next & 0x3F);
  }
  if (c < kFirstOfLength[length - 2] || c >= kFirstOfLength.back()) return std::nullopt;
  text.remove_prefix(length);
  return c;
}

void append_character(std::string& text, char32_t c) {
  int tail = 0;
  while (c >= kFirstOfLength[tail]) ++tail;
  text += static_cast<char>(tail == 0 ? c : 0xFF80U >> tail | c >> 6 * tail);
  while (tail-- > 0) text += static_cast<char>(0x80 | (c >> 6 * tail & 0x3F));
}

std::size_t clean_utf8_prefix(std::string_view text) {
  std::string_view rest = text;
  while (true) {
    while (rest.size() >= 8 && is_plain_word(rest.data())) rest.remove_prefix(8);
    const std::size_t clean = text.size() - rest.size();
    if (rest.empty()) return clean;
    const std::optional<char32_t> c = take_character(rest);
    if (!c || *c == 0 || is_surrogate(*c)) return clean;
  }
}

std::string from_utf16(std::string_view bytes, bool high_byte_first) {
  std::u32string units;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    const std::string_view unit = bytes.substr(at, 2);
    units += static_cast<char32_t>(high_byte_first ? big_endian(unit) : little_endian(unit));
  }
  return join_surrogates(units);
}

std::optional<std::string> from_modified_utf8(std::string_view bytes) {
  std::u32string units;
  while (!bytes.empty()) {
    if (bytes.starts_with("\xC0\x80")) {
      units += U'\0';
      bytes.remove_prefix(2);
    } else if (const std::optional<char32_t> c = take_character(bytes)) {
      units += *c;
    } else {
      return std::nullopt;
    }
  }
  return join_surrogates(units);
}

std::string to_modified_utf8(std::string_view text, bool as_surrogates) {
  std::string bytes;
  while (!text.empty()) {
    const std::optional<char32_t> c = take_character(text);
    if (!c) {
      bytes += text.front();
      text.remove_prefix(1);
    } else if (*c == 0) {
      bytes += "\xC0\x80";
    } else if (as_surrogates && *c > 0xFFFF) {
      append_character(bytes, 0xD800 + ((*c - 0x10000) >> 10));
      append_character(bytes, 0xDC00 + (*c & 0x3FF));
    } else {
      append_character(bytes, *c);
    }
  }
  return bytes;
}

bool equals_in_any_case(std::string_view text, std::string_view word) {
  return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                    [](char a, char b) { return a == b || (b >= 'a' && a == b - 'a' + 'A'); });
}

}  // namespace uidspec
