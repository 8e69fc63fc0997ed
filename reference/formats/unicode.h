// What the formats need beyond uidspec/formats/text.h: Java's modified UTF-8, and letter case.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "uidspec/formats/text.h"

namespace uidspec {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;

constexpr bool is_surrogate(char32_t c) { return c >= 0xD800 && c <= 0xDFFF; }

// Takes C0 80 for NUL, and a character beyond U+FFFF as four bytes or as two surrogates. Gives
// UTF-8, with U+FFFD for a surrogate that has no partner.
std::optional<std::string> from_modified_utf8(std::string_view bytes);

// The reverse, with a character beyond U+FFFF in either form. Bytes that are not UTF-8 stay.
std::string to_modified_utf8(std::string_view text, bool as_surrogates);

// Whether `text` is the lower-case ASCII `word` in any letter case.
bool equals_in_any_case(std::string_view text, std::string_view word);

}  // namespace uidspec
