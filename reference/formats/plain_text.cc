#include "formats/plain_text.h"

#include <algorithm>

#include "formats/faults.h"
#include "formats/unicode.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/terminal.h"

namespace uidspec {
namespace {

// What to say if `text` starts as a binary file that people bring by mistake; else null.
const char* advice_for_binary(std::string_view text) {
  if (text.starts_with("PK\3\4")) {
    return "this is a zip archive; from an APK take the manifest out with "
           "`unzip FILE AndroidManifest.xml`, and from a bug report the file bugreport*.txt";
  }
  // The NUL after the letters may have been dropped or turned into a space; a token follows it.
  if (text.starts_with("ABX") && text.find_first_of(std::string_view("\0\x10", 2)) <= 4) {
    return "this is binary XML (ABX), or was until it was saved as text; copy it with "
           "`adb pull`, or with `adb exec-out` outside PowerShell";
  }
  return nullptr;
}

// Whether `line`, which has no terminal code or indentation, is a prompt. The end of a tag is not.
bool is_prompt_beside_markup(std::string_view line) {
  return !line.starts_with('<') && !line.starts_with('>') && !line.starts_with("/>") &&
         is_prompt_line(line);
}

}  // namespace

bool is_shell_error(std::string_view line) {
  for (const std::string_view cause : {"Permission denied", "No such file or directory",
                                       "not found", "no devices/emulators found"}) {
    if (line.ends_with(cause)) return line.find_first_of("<{") == std::string_view::npos;
  }
  return line.starts_with("Permission Denial");
}

std::size_t markup_start(std::string_view text) {
  std::size_t at = 0;
  while ((at = text.find_first_not_of(kWhiteSpace, at)) != std::string_view::npos) {
    if (text[at] == '<') return at;
    const std::string_view raw = text.substr(at, text.find_first_of("\r\n", at) - at);
    std::string line(raw);
    drop_terminal_codes(line, TerminalCodes::kAll);
    line.erase(0, line.find_first_not_of(kWhiteSpace));
    if (line.starts_with('<')) return at + raw.find('<');
    if (!line.empty() && !is_prompt_beside_markup(line)) return at;
    at += raw.size();
  }
  return text.size();
}

void unify_text(std::string& text, std::string_view longest_line_end) {
  if (text.starts_with(kUtf8Mark)) text.erase(0, kUtf8Mark.size());
  std::size_t kept = std::min(text.find('\r'), text.size());
  for (std::size_t at = kept; at < text.size(); ++at) {
    const std::string_view rest = std::string_view(text).substr(at);
    if (rest.starts_with("\r\n") || rest.starts_with(longest_line_end)) continue;
    text[kept++] = rest.front() == '\r' ? '\n' : rest.front();
  }
  text.resize(kept);
}

Result<std::string> to_plain_text(std::string_view bytes, StrayBytes stray_bytes,
                                  ShellErrors shell_errors) {
  if (bytes.size() > kMaxFileBytes) return file_too_large();
  Result<std::string> result = to_utf8(bytes);
  if (!result) return result;
  std::string& text = *result;
  // A terminal turns LF into CR LF, and a second one on the way turns that into CR CR LF.
  unify_text(text, "\r\r\n");

  if (text.find_first_not_of(kWhiteSpace) == std::string::npos) {
    return malformed(Cause::kEmpty, at_line(1), "the file is empty");
  }
  const std::size_t start = markup_start(text);
  const std::string_view content = std::string_view(text).substr(start);
  if (const char* advice = advice_for_binary(content)) {
    return malformed(Cause::kWrongFormat, line_in(text, start), advice);
  }
  if (stray_bytes == StrayBytes::kRefuse) {
    const std::size_t clean = clean_utf8_prefix(text);
    if (clean < text.size()) return stray_bytes_in(text, clean);
  }
  const std::string_view line = content.substr(0, content.find('\n'));
  if (shell_errors == ShellErrors::kRefuse && is_shell_error(line)) {
    return malformed(Cause::kShellError, line_in(text, start),
                     "an error message was saved in place of the file: " + excerpt(line));
  }
  return result;
}

}  // namespace uidspec
