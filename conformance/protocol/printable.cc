#include "protocol/printable.h"

#include <array>
#include <cstdio>

namespace uidspec {
namespace {

struct Character {
  char32_t code;
  std::size_t size;  // 0 if the text does not start with a valid UTF-8 sequence.
};

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < size) return {lead, 0};
  char32_t code = lead & (0x7fU >> size);
  for (const char next : text.substr(1, size - 1)) {
    if ((next & 0xc0) != 0x80) return {lead, 0};
    code = code << 6 | (next & 0x3f);
  }
  const bool overlong = code < (size == 4 ? 0x10000U : size == 3 ? 0x800U : 0x80U);
  if (overlong || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return {lead, 0};
  return {code, size};
}

bool is_unsafe_to_show(char32_t c) {
  return c < 0x20 || (c >= 0x7f && c <= 0x9f) || (c >= 0x2028 && c <= 0x202e) ||
         (c >= 0x2066 && c <= 0x2069) || c == 0xfffe || c == 0xffff;
}

}  // namespace

std::string printable(std::string_view text) { return printable(text, text.size()); }

std::string printable(std::string_view text, std::size_t limit) {
  std::string shown;
  std::size_t at = 0;
  while (at < text.size() && at < limit) {
    const auto [code, size] = first_character(text.substr(at));
    if (size == 0 || is_unsafe_to_show(code)) {
      std::array<char, 16> escape{};
      std::snprintf(escape.data(), escape.size(), size == 0 ? "\\x%02x" : "\\u%04x",
                    static_cast<unsigned>(code));
      shown += escape.data();
    } else {
      shown += text.substr(at, size);
    }
    at += size == 0 ? 1 : size;
  }
  if (at < text.size()) shown += "... (" + std::to_string(text.size()) + " bytes)";
  return shown;
}

}  // namespace uidspec
