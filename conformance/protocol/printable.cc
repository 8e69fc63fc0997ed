#include "protocol/printable.h"

#include <algorithm>
#include <array>
#include <cstdio>

#include "uidspec/formats/text.h"

namespace uidspec {
namespace {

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
    std::string_view rest = text.substr(at);
    const std::optional<char32_t> character = take_character(rest);
    const char32_t code = character.value_or(static_cast<unsigned char>(text[at]));
    const std::size_t size = text.size() - at - rest.size();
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

std::string printable_lines(std::string_view text, std::size_t most_lines, std::size_t limit) {
  if (text.ends_with('\n')) text.remove_suffix(1);
  std::string shown;
  std::size_t at = 0;
  for (std::size_t lines = 1;; ++at) {
    const std::size_t end = std::min(text.find_first_of("\t\n", at), text.size());
    shown += printable(text.substr(at, end - at), limit - std::min(at, limit));
    if (end == text.size() || end > limit) return shown;
    at = end;
    if (text[at] == '\n' && ++lines > most_lines) break;
    shown += text[at];
  }
  const auto left = std::count(text.begin() + at, text.end(), '\n');
  return shown + "\n... and " + count_of(left, "more line");
}

std::string count_of(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace uidspec
