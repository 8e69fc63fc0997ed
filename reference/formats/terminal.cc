#include "uidspec/formats/terminal.h"

#include <algorithm>
#include <cstddef>
#include <initializer_list>

namespace uidspec {
namespace {

bool opens_with_any(std::string_view text, std::initializer_list<std::string_view> openings) {
  // The first character alone rules out nearly all, and without a call.
  return std::any_of(openings.begin(), openings.end(), [&](std::string_view opening) {
    return text.starts_with(opening.front()) && text.starts_with(opening);
  });
}

// `C:\Users\me>`, `PS C:\Users\me>` and `PS /home/me>`.
bool is_windows_prompt(std::string_view line) {
  if (line.find('>') == std::string_view::npos) return false;
  if (line.starts_with("PS ")) line.remove_prefix(3);
  return line.substr(1).starts_with(":\\") || line.starts_with("\\\\");
}

// Whether `head`, the text before a `$`, `#`, `%` or `>`, names a shell, a host or a folder.
bool is_prompt_head(std::string_view head) {
  const auto spaces = std::count(head.begin(), head.end(), ' ');
  if (head.empty() || opens_with_any(head, {"/", "~", "PS /", "bash-", "sh-"})) return spaces <= 1;
  if (spaces > 3) return false;
  if (head.find_first_of("<={\"") != std::string_view::npos) return false;
  const std::string_view first_word = head.substr(0, head.find(' '));
  return first_word.find_first_of("@:") != std::string_view::npos && !first_word.ends_with(':');
}

// The size of the escape sequence that `text` starts with (ECMA-48), or 0 if it is not whole.
std::size_t escape_sequence_size(std::string_view text) {
  if (text.starts_with("\x1B]")) {
    const std::size_t end = text.find_first_of("\a\x1B\n", 2);
    if (end == std::string_view::npos) return 0;
    return text[end] == '\a' ? end + 1 : text.substr(end).starts_with("\x1B\\") ? end + 2 : 0;
  }
  const bool has_parameters = text.starts_with("\x1B[");
  const char last_inner = has_parameters ? '?' : '/';
  std::size_t size = has_parameters ? 2 : 1;
  while (size < text.size() && text[size] >= ' ' && text[size] <= last_inner) ++size;
  return size < text.size() && text[size] > last_inner && text[size] <= '~' ? size + 1 : 0;
}

}  // namespace

bool is_prompt_line(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  if (opens_with_any(line, {"* daemon ", "adb server ", "adb shell", "adb exec-out ", "adb -", "❯",
                            "➜", "λ ", "┌──(", "└─$", "└─#"})) {
    return true;
  }
  // Python's environments put their name in front.
  if (const std::size_t end = line.find(") "); line.starts_with('(') && end < line.size()) {
    line.remove_prefix(end + 2);
  }
  if (is_windows_prompt(line)) return true;
  // Git for Windows has a line of its own above the `$`.
  if (line.substr(std::min(line.find(' '), line.size())).starts_with(" MINGW")) return true;
  // Four searches are many times faster than one find_first_of.
  const std::size_t sign =
      std::min({line.find('$'), line.find('#'), line.find('%'), line.find('>')});
  if (sign == std::string_view::npos) return false;
  const std::string_view command = line.substr(sign + 1);
  // The arrow of `a@1.0 -> b` is no prompt's sign.
  if (line[sign] == '>' && line.substr(0, sign).ends_with('-')) return false;
  if (!command.empty() && !opens_with_any(command, {" ", "adb "})) return false;
  return is_prompt_head(line.substr(0, sign));
}

bool is_fence_line(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  return opens_with_any(line, {"```", "~~~"}) &&
         line.find_first_of("`~", line.find_first_not_of("`~")) == std::string_view::npos;
}

void drop_terminal_codes(std::string& text, TerminalCodes codes) {
  std::size_t kept = std::min(text.find('\x1B'), text.size());
  for (std::size_t at = kept; at < text.size();) {
    const std::string_view rest = std::string_view(text).substr(at);
    const std::string_view code =
        rest.substr(0, rest[0] == '\x1B' ? escape_sequence_size(rest) : 0);
    const char command = code.starts_with("\x1B[") ? code.back() : '\0';
    if (code.empty() || (codes == TerminalCodes::kColours && command != 'm' && command != 'K')) {
      text[kept++] = text[at++];
      continue;
    }
    at += code.size();
    if (command == 'H' && kept > 0 && text[kept - 1] != '\n') text[kept++] = '\n';
  }
  text.resize(kept);
}

}  // namespace uidspec
