#include "formats/lines.h"

#include <algorithm>
#include <cstring>

#include "uidspec/formats/line_files.h"

namespace uidspec {
namespace {

bool is_blank_character(char c) { return c == ' ' || c == '\t' || c == '\n'; }

}  // namespace

Result<std::string> command_output(std::string_view bytes) {
  Result<std::string> text = to_plain_text(bytes, StrayBytes::kKeep, ShellErrors::kKeep);
  if (!text) return text;
  drop_terminal_codes(*text, TerminalCodes::kAll);
  std::string output;
  std::optional<std::size_t> margin;  // A prompt is not indented further than the first line.
  for (std::string_view rest = *text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    const std::string_view with_end = rest.substr(0, line.size() + 1);
    const std::size_t indent = line.find_first_not_of(" \t");
    if (!margin && indent < line.size()) margin = indent;
    if (indent > margin || !is_prompt_line(line)) output += with_end;
    rest.remove_prefix(with_end.size());
  }
  Lines lines(output);
  // An error message above other lines is only a stray line.
  if (lines.next() && is_shell_error(lines.line()) && lines.is_last()) {
    return to_plain_text(bytes, StrayBytes::kKeep).map([&](const std::string&) { return output; });
  }
  return output;
}

bool Lines::next() {
  std::size_t start = end_;
  std::size_t first = end_;
  std::size_t number = number_;
  for (; first < text_.size() && is_blank_character(text_[first]); ++first) {
    if (text_[first] != '\n') continue;
    start = first + 1;
    ++number;
    // Much of a dump is indentation, in steps of two.
    while (first + 2 < text_.size() && std::memcmp(&text_[first + 1], "  ", 2) == 0) first += 2;
  }
  if (first == text_.size()) return false;
  start_ = start;
  number_ = number;
  end_ = std::min(text_.find('\n', first), text_.size());
  line_ = text_.substr(first, end_ - first);
  while (is_blank_character(line_.back())) line_.remove_suffix(1);
  return true;
}

bool Lines::next_output() {
  while (next()) {
    if (!is_prompt_line(line_) && !is_fence_line(line_)) return true;
  }
  return false;
}

void Lines::note_width(std::size_t words) {
  fewest_words_ = std::min(words, fewest_words_.value_or(words));
}

Fault Lines::refuse(Cause cause, std::string_view explanation) const {
  return malformed(cause, at_line(number_), std::string(explanation) + ": " + excerpt(line_));
}

}  // namespace uidspec
