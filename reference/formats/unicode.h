// UTF-8, UTF-16 and Java's modified UTF-8.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace uidspec {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;

constexpr bool is_surrogate(char32_t c) { return c >= 0xD800 && c <= 0xDFFF; }

// Takes one character off the front of `text`, which must not be empty. Empty if there is no
// shortest-form sequence there. A surrogate is returned like any character.
std::optional<char32_t> take_character(std::string_view& text);

void append_character(std::string& text, char32_t c);

// How many bytes at the front of `text` are UTF-8 without a NUL.
std::size_t clean_utf8_prefix(std::string_view text);

// These give UTF-8, with U+FFFD for a surrogate that has no partner.
std::string from_utf16(std::string_view bytes, bool high_byte_first);
// Takes C0 80 for NUL, and a character beyond U+FFFF as four bytes or as two surrogates.
std::optional<std::string> from_modified_utf8(std::string_view bytes);

// The reverse, with a character beyond U+FFFF in either form. Bytes that are not UTF-8 stay.
std::string to_modified_utf8(std::string_view text, bool as_surrogates);

// Whether `text` is the lower-case ASCII `word` in any letter case.
bool equals_in_any_case(std::string_view text, std::string_view word);

}  // namespace uidspec
