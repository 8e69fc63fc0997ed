#include "formats/plain_text.h"

#include <algorithm>

#include "formats/faults.h"
#include "formats/unicode.h"
#include "uidspec/formats/limits.h"

namespace uidspec {
namespace {

Result<std::string> to_utf8(std::string_view bytes) {
  // Without a mark, UTF-16 shows by its zero bytes: every one of these files starts in ASCII.
  const bool high_byte_first = bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0');
  if (high_byte_first || bytes.starts_with("\xFF\xFE") || bytes.substr(0, 2).ends_with('\0')) {
    if (bytes.size() % 2 != 0) {
      return malformed(Cause::kStrayBytes, at_byte(bytes.size()),
                       "the file is cut, or is neither UTF-8 nor UTF-16");
    }
    return from_utf16(bytes, high_byte_first);
  }
  if (!equals_in_any_case(declared_encoding(bytes), "iso-8859-1")) return std::string(bytes);
  std::string text;
  for (const unsigned char byte : bytes) append_character(text, byte);
  return text;
}

// What to say if `text` starts as a binary file that people bring by mistake; else null.
const char* advice_for_binary(std::string_view text) {
  if (text.starts_with("PK\3\4")) {
    return "this is a zip archive, such as an APK; take the manifest out with "
           "`unzip FILE AndroidManifest.xml`";
  }
  // The NUL after the letters may have been dropped or turned into a space; a token follows it.
  if (text.starts_with("ABX") && text.find_first_of(std::string_view("\0\x10", 2)) <= 4) {
    return "this is binary XML (ABX), or was until it was saved as text; copy it with "
           "`adb pull`, or with `adb exec-out` outside PowerShell";
  }
  return nullptr;
}

// Whether `line` is what a shell or adb prints when it cannot deliver a file.
bool is_shell_error(std::string_view line) {
  for (const std::string_view cause : {"Permission denied", "No such file or directory",
                                       "not found", "no devices/emulators found"}) {
    if (line.ends_with(cause)) return line.find_first_of("<{") == std::string_view::npos;
  }
  return line.starts_with("Permission Denial");
}

}  // namespace

void unify_text(std::string& text, std::string_view longest_line_end) {
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  std::size_t kept = std::min(text.find('\r'), text.size());
  for (std::size_t at = kept; at < text.size(); ++at) {
    const std::string_view rest = std::string_view(text).substr(at);
    if (rest.starts_with("\r\n") || rest.starts_with(longest_line_end)) continue;
    text[kept++] = rest.front() == '\r' ? '\n' : rest.front();
  }
  text.resize(kept);
}

Result<std::string> to_plain_text(std::string_view bytes, StrayBytes stray_bytes) {
  if (bytes.size() > kMaxFileBytes) return file_too_large();
  Result<std::string> result = to_utf8(bytes);
  if (!result) return result;
  std::string& text = *result;
  // A terminal turns LF into CR LF, and a second one on the way turns that into CR CR LF.
  unify_text(text, "\r\r\n");

  const std::size_t start = text.find_first_not_of(kWhiteSpace);
  if (start == std::string::npos) return malformed(Cause::kEmpty, at_line(1), "the file is empty");
  if (const char* advice = advice_for_binary(std::string_view(text).substr(start))) {
    return malformed(Cause::kWrongFormat, line_in(text, start), advice);
  }
  const std::size_t clean = clean_utf8_prefix(text);
  if (stray_bytes == StrayBytes::kRefuse && clean < text.size()) {
    const std::string_view declared = declared_encoding(text);
    return malformed(
        Cause::kStrayBytes, line_in(text, clean),
        "a NUL or a byte that is not UTF-8; the file is binary or cut, or needs saving as UTF-8" +
            (declared.empty() ? "" : " (it declares " + excerpt(declared) + ")"));
  }
  const auto line = std::string_view(text).substr(start, text.find('\n', start) - start);
  if (is_shell_error(line)) {
    return malformed(Cause::kShellError, line_in(text, start),
                     "an error message was saved in place of the file: " + excerpt(line));
  }
  return result;
}

std::string_view declared_encoding(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kWhiteSpace), text.size()));
  if (!text.starts_with("<?xml")) return {};
  text = text.substr(0, text.find('>'));
  const std::size_t quote = text.find_first_of("'\"", text.find("encoding"));
  if (quote == std::string_view::npos) return {};
  const std::string_view rest = text.substr(quote + 1);
  return rest.substr(0, rest.find(text[quote]));
}

}  // namespace uidspec
