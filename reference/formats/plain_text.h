// The one place where a text file, as people save or paste it, becomes plain text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "formats/charset.h"
#include "uidspec/result.h"

namespace uidspec {

inline constexpr std::string_view kWhiteSpace = " \t\n\r";

// Drops UTF-8's byte-order mark, and turns each CR, CR LF and `longest_line_end` into LF.
void unify_text(std::string& text, std::string_view longest_line_end);

// What to do with a NUL or with bytes that are not UTF-8.
enum class StrayBytes { kRefuse, kKeep };

// What to do with a text whose first line, prompts apart, is a shell's error message.
enum class ShellErrors { kRefuse, kKeep };

// `bytes` in UTF-8 with LF line ends and no byte-order mark. Takes the encodings of to_utf8, and
// CR, CR LF and CR CR LF. Fails on a file that is blank, too large or an archive. A text of nothing
// but prompts passes, because data can look like a prompt.
Result<std::string> to_plain_text(std::string_view bytes, StrayBytes stray_bytes,
                                  ShellErrors shell_errors = ShellErrors::kRefuse);

// Whether `line` is what a shell or adb prints when it cannot deliver a file.
bool is_shell_error(std::string_view line);

// Where `text` starts once blank lines, prompts and terminal codes are passed over; its size if it
// has nothing else. A line that starts with `<` is never a prompt.
std::size_t markup_start(std::string_view text);

}  // namespace uidspec
