// The one place where a text file, as people bring it, becomes plain text.
#pragma once

#include <string>
#include <string_view>

#include "uidspec/result.h"

namespace uidspec {

inline constexpr std::string_view kWhiteSpace = " \t\n\r";

// Drops UTF-8's byte-order mark, and turns each CR, CR LF and `longest_line_end` into LF.
void unify_text(std::string& text, std::string_view longest_line_end);

// What to do with a NUL or with bytes that are not UTF-8.
enum class StrayBytes { kRefuse, kKeep };

// `bytes` in UTF-8 with LF line ends and no byte-order mark. Takes UTF-16 in both byte orders, the
// Latin-1 that an XML declaration announces, and CR, CR LF and CR CR LF. Fails on a file that is
// blank, too large, an archive, a shell's error message or in no such encoding.
Result<std::string> to_plain_text(std::string_view bytes, StrayBytes stray_bytes);

// The value of `encoding` in the XML declaration that `text` starts with, as part of `text`.
std::string_view declared_encoding(std::string_view text);

}  // namespace uidspec
