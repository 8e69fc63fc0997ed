// Characters and bytes as text: UTF-8, UTF-16 and base64.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace uidspec {

// Takes one character off the front of `text`. Gives nothing, and leaves `text` as it is, if that
// is empty or does not start with UTF-8. An overlong form or a surrogate is not UTF-8.
std::optional<char32_t> take_character(std::string_view& text);

// Appends `c`, which must be at most U+10FFFF, as UTF-8.
void append_character(std::string& text, char32_t c);

// How many bytes at the front of `text` are UTF-8 without a NUL.
std::size_t clean_utf8_prefix(std::string_view text);

// UTF-16 as UTF-8, with U+FFFD for a surrogate that has no partner. An odd last byte is dropped.
std::string from_utf16(std::string_view bytes, bool high_byte_first);

// UTF-8 as UTF-16 without a byte-order mark, with U+FFFD for each byte that is not UTF-8.
std::string to_utf16(std::string_view text, bool high_byte_first);

inline constexpr std::string_view kBase64Alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

// `bytes` in RFC 4648's standard alphabet, padded, on one line.
std::string encode_base64(std::string_view bytes);

}  // namespace uidspec
