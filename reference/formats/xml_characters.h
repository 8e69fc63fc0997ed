// Which characters XML 1.0 allows where.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>
#include <string_view>

#include "formats/unicode.h"

namespace uidspec::xml {

// What a byte may be. NUL is none of these, so every scan stops at the end of the text. A colon is
// left out of the names, so that a scan stops at a prefix.
enum ByteClass : std::uint8_t { kSpace = 1, kNameStart = 2, kNamePart = 4, kInert = 8 };

inline constexpr std::array<std::uint8_t, 256> kByteClasses = [] {
  std::array<std::uint8_t, 256> table{};
  const auto add = [&](std::string_view bytes, int classes) {
    for (const unsigned char byte : bytes) table[byte] |= static_cast<std::uint8_t>(classes);
  };
  // An inert byte needs no second look wherever it stands.
  for (int byte = ' '; byte < 0x80; ++byte) table[byte] = kInert;
  for (const unsigned char byte : std::string_view("<>&\"']")) table[byte] = 0;
  add(" \t\n", kSpace);
  add("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_", kNameStart | kNamePart);
  add("0123456789.-", kNamePart);
  return table;
}();

constexpr bool is_in_class(char byte, ByteClass wanted) {
  return (kByteClasses[static_cast<unsigned char>(byte)] & wanted) != 0;
}

// Whether `name` is one that XML allows, in ASCII and without a prefix. ABX and AXML can hold any.
constexpr bool is_ascii_name(std::string_view name) {
  return !name.empty() && is_in_class(name.front(), kNameStart) &&
         std::all_of(name.begin(), name.end(), [](char c) { return is_in_class(c, kNamePart); });
}

// What the productions NameStartChar and NameChar allow beyond ASCII, in XML's fifth edition.
struct NameRange {
  char32_t first;
  char32_t last;
  bool may_start = true;
};
inline constexpr NameRange kNameRanges[] = {
    {0xB7, 0xB7, false},     {0xC0, 0xD6},     {0xD8, 0xF6},      {0xF8, 0x2FF},
    {0x300, 0x36F, false},   {0x370, 0x37D},   {0x37F, 0x1FFF},   {0x200C, 0x200D},
    {0x203F, 0x2040, false}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},  {0x3001, 0xD7FF},
    {0xF900, 0xFDCF},        {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};

// Whether `c`, beyond ASCII, may play `role` in a name.
constexpr bool is_name_letter(char32_t c, ByteClass role) {
  return std::any_of(std::begin(kNameRanges), std::end(kNameRanges), [&](const NameRange& range) {
    return range.first <= c && c <= range.last && (range.may_start || role == kNamePart);
  });
}

// Whether every edition of XML 1.0 allows `c`, beyond ASCII, in a name. These are only the
// commonest such letters.
constexpr bool is_undisputed_letter(char32_t c) {
  constexpr NameRange kLetters[] = {{0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0xFF},
                                    {0x410, 0x44F},   {0x3041, 0x3094}, {0x30A1, 0x30FA},
                                    {0x4E00, 0x9FA5}, {0xAC00, 0xD7A3}};
  return std::any_of(std::begin(kLetters), std::end(kLetters),
                     [&](const NameRange& range) { return range.first <= c && c <= range.last; });
}

// XML's production Char.
constexpr bool is_xml_character(char32_t c) {
  if (c < ' ') return c == '\t' || c == '\n' || c == '\r';
  return !is_surrogate(c) && c != 0xFFFE && c != 0xFFFF && c <= 0x10FFFF;
}

}  // namespace uidspec::xml
