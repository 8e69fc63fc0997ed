// Finding a text file's character encoding, and converting from it.
#pragma once

#include <string>
#include <string_view>

#include "uidspec/result.h"

namespace uidspec {

inline constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

// `bytes` in UTF-8. The first bytes decide where they can (a byte-order mark, or the zeros of
// UTF-16 and UTF-32), then an XML declaration, which may name one of charset_builtin.h or any that
// iconv knows. Bytes that are taken for UTF-8 come back unchecked. Fails with kUnknownEncoding,
// kStrayBytes or kCut.
Result<std::string> to_utf8(std::string_view bytes);

// The value of `encoding` in the XML declaration that `text` starts with, as part of `text`.
// Blank lines and prompts may stand before the declaration.
std::string_view declared_encoding(std::string_view text);

// Whether `name` is made of the letters, digits and punctuation that names of encodings have.
bool is_encoding_name(std::string_view name);

}  // namespace uidspec
