#include "formats/charset_builtin.h"

#include <cerrno>
#include <cstddef>

#include "formats/unicode.h"
#include "uidspec/formats/text.h"

namespace uidspec {
namespace {

// The character at the front of some bytes, which are not none.
struct FrontCharacter {
  std::size_t size;  // More than there are, if it is cut.
  std::optional<char32_t> value;
};

std::optional<char32_t> table_entry(char16_t entry) {
  return entry == u'_' ? std::nullopt : std::optional<char32_t>(entry);
}

FrontCharacter front_of_utf32(std::string_view bytes, bool high_byte_first) {
  if (bytes.size() < 4) return {4};
  char32_t c = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    c = c << 8 | static_cast<unsigned char>(bytes[high_byte_first ? i : 3 - i]);
  }
  if (c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF)) return {4};
  return {4, c};
}

FrontCharacter front_of_latin1(std::string_view bytes) {
  return {1, static_cast<unsigned char>(bytes[0])};
}

// Latin-1 with letters in place of the controls from 0x80.
FrontCharacter front_of_windows_1252(std::string_view bytes) {
  constexpr std::u16string_view kLetters = u"€_‚ƒ„…†‡ˆ‰Š‹Œ_Ž__‘’“”•–—˜™š›œ_žŸ";
  const std::size_t index = static_cast<unsigned char>(bytes[0] ^ 0x80);
  if (index >= kLetters.size()) return front_of_latin1(bytes);
  return {1, table_entry(kLetters[index])};
}

FrontCharacter front_of_gbk(std::string_view bytes) {
  static constexpr char16_t kRows[][192] = {
#include "formats/charset_gbk.inc"
  };
  const auto first = static_cast<unsigned char>(bytes[0]);
  if (first <= 0x80) return front_of_windows_1252(bytes);  // ASCII and the euro sign.
  if (first == 0xFF) return {1};
  if (bytes.size() < 2) return {2};
  const auto second = static_cast<unsigned char>(bytes[1]);
  if (second < 0x40 || second == 0xFF) return {2};
  return {2, table_entry(kRows[first - 0x81][second - 0x40])};
}

struct BuiltInEncoding {
  std::string_view name;
  FrontCharacter (*front)(std::string_view bytes);
};
constexpr BuiltInEncoding kBuiltInEncodings[] = {
    {"utf-32le", [](std::string_view bytes) { return front_of_utf32(bytes, false); }},
    {"utf-32be", [](std::string_view bytes) { return front_of_utf32(bytes, true); }},
    {"iso-8859-1", front_of_latin1},
    {"windows-1252", front_of_windows_1252},
    {"cp1252", front_of_windows_1252},
    {"gbk", front_of_gbk},
    {"cp936", front_of_gbk},
};

}  // namespace

std::optional<Converted> convert_without_iconv(std::string_view bytes, std::string_view encoding) {
  for (const auto& [name, front] : kBuiltInEncodings) {
    if (!equals_in_any_case(encoding, name)) continue;
    Converted converted;
    while (!bytes.empty()) {
      const auto [size, value] = front(bytes);
      if (!value) {
        converted.error = size > bytes.size() ? EINVAL : EILSEQ;
        break;
      }
      append_character(converted.text, *value);
      bytes.remove_prefix(size);
    }
    return converted;
  }
  return std::nullopt;
}

}  // namespace uidspec
