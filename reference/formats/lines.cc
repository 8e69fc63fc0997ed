#include "formats/lines.h"

#include <algorithm>

#include "uidspec/formats/line_files.h"

namespace uidspec {
namespace {

bool is_blank_character(char c) { return c == ' ' || c == '\t' || c == '\n'; }

}  // namespace

Result<std::string> to_shell_text(std::string_view bytes, StrayBytes stray_bytes,
                                  TerminalCodes codes, ShellErrors shell_errors) {
  Result<std::string> text = to_plain_text(bytes, stray_bytes, shell_errors);
  if (text) drop_terminal_codes(*text, codes);
  return text;
}

Result<std::string> command_output(std::string_view bytes) {
  Result<std::string> text = to_shell_text(bytes, StrayBytes::kKeep, TerminalCodes::kAll);
  if (!text) return text;
  std::string output;
  for (std::string_view rest = *text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    const std::string_view with_end = rest.substr(0, line.size() + 1);
    if (!is_prompt_line(line)) output += with_end;
    rest.remove_prefix(with_end.size());
  }
  return output;
}

bool Lines::next() {
  std::size_t start = end_;
  std::size_t first = end_;
  for (; first < text_.size() && is_blank_character(text_[first]); ++first) {
    if (text_[first] == '\n') start = first + 1;
  }
  if (first == text_.size()) return false;
  start_ = start;
  end_ = std::min(text_.find('\n', first), text_.size());
  line_ = text_.substr(first, end_ - first);
  while (is_blank_character(line_.back())) line_.remove_suffix(1);
  return true;
}

bool Lines::next_output() {
  while (next()) {
    if (!is_prompt_line(line_)) return true;
  }
  return false;
}

void Lines::note_width(std::size_t words) {
  fewest_words_ = std::min(words, fewest_words_.value_or(words));
}

Fault Lines::refuse(Cause cause, std::string_view explanation) const {
  return malformed(cause, line_in(text_, start_), std::string(explanation) + ": " + excerpt(line_));
}

Fault nothing_found(std::string_view text, std::string_view expected) {
  Lines lines(text);
  if (lines.next_output()) return lines.refuse(Cause::kUnknownLayout, expected);
  return malformed(Cause::kEmpty, at_line(1), "the file is empty but for a shell's prompts");
}

}  // namespace uidspec
