#include "explain/pasted_text.h"

#include <algorithm>

#include "uidspec/formats/terminal.h"
#include "uidspec/formats/words.h"

namespace uidspec {
namespace {

constexpr std::string_view kBlanks = " \t\r\v\f";
constexpr std::string_view kNoBreakSpace = "\u00a0";

std::string_view without_leading(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

std::string_view first_word(std::string_view text) {
  return text.substr(0, text.find_first_of(kBlanks));
}

// What follows "Tag:" or "Tag( 1234):" in `text`; all of it if it does not start so.
std::string_view after_log_tag(std::string_view text) {
  std::string_view rest = text.substr(std::min(text.find_first_of(" (:"), text.size()));
  rest = without_leading(rest, kBlanks);
  if (const std::size_t close = rest.find(')'); rest.starts_with('(') && close < 32) {
    rest.remove_prefix(close + 1);
  }
  return rest.starts_with(':') ? rest.substr(1) : text;
}

struct LogLine {
  std::string_view message;
  std::string_view uid = {};
};

// Takes off a prefix of logcat's or Android Studio's. The priority, here W, marks each of them:
//
//   12-19 20:16:07.123 [u0_a24] 1234  1250 W Tag: message
//   [12-19 20:16:07.123] W/Tag( 1234): message
//   2026-12-19 20:16:07.123  1234-1250  Tag  com.example  W  message
LogLine without_log_prefix(std::string_view line) {
  std::vector<std::string_view> words;
  for (std::string_view rest = without_leading(line, kBlanks); !rest.empty() && words.size() < 8;) {
    const std::string_view word = first_word(rest);
    const std::string_view next = without_leading(rest.substr(word.size()), kBlanks);
    const bool is_priority = std::string_view("VDIWEFA").find(word[0]) != std::string_view::npos;
    if (is_priority && word.size() > 1 && word[1] == '/') return {after_log_tag(rest)};
    if (is_priority && word.size() == 1) {
      const bool has_time = words.size() > 1 && words[1].find(':') != std::string_view::npos;
      if (has_time && !is_decimal(words.back())) return {next};
      const std::string_view message = after_log_tag(next);
      if (!has_time && message.size() == next.size()) break;
      return {message, has_time && words.size() == 5 ? words[2] : std::string_view()};
    }
    if (words.empty() && !is_ascii_digit(word[0])) break;
    words.push_back(word);
    rest = next;
  }
  return {line};
}

}  // namespace

PastedText::PastedText(std::string text) {
  // Without its NULs, the ASCII in a UTF-16 file is ASCII.
  std::erase(text, '\0');
  drop_terminal_codes(text, TerminalCodes::kAll);
  for (std::size_t at = 0; (at = text.find(kNoBreakSpace, at)) != std::string::npos;) {
    for (std::size_t i = 0; i < kNoBreakSpace.size(); ++i) text[at++] = ' ';
  }

  Gap gap = Gap::kLine;
  // Byte-order marks are made of these.
  for (std::string_view rest = without_leading(text, "\xff\xfe\xef\xbb\xbf"); !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    while (line.ends_with('\r')) line.remove_suffix(1);
    const std::string_view unquoted = without_leading(line, "> ");
    const auto [message, uid] = without_log_prefix(unquoted);
    has_log_prefixes |= message.size() != unquoted.size();
    const std::string_view prefix = unquoted.substr(0, unquoted.size() - message.size());
    if (const std::size_t tag = prefix.find(kEventTagStart); tag != prefix.npos) {
      event_tags.emplace_back(chars.size(),
                              prefix.substr(tag, prefix.find_first_of(" \t(:", tag) - tag));
    }
    if (!uid.empty()) logged_uids.emplace_back(uid);
    if (message.size() != line.size()) gap = Gap::kLine;
    for (const char c : message) {
      if (kBlanks.find(c) != std::string_view::npos) {
        gap = gap == Gap::kNone || gap == Gap::kSpace ? Gap::kSpace : Gap::kLine;
      } else {
        chars += c;
        gaps.push_back(gap);
        gap = Gap::kNone;
      }
    }
    gap = gap == Gap::kNone ? Gap::kWrap : Gap::kLine;
  }
}

std::size_t PastedText::ellipsis_at(std::size_t at) const {
  for (const std::string_view mark : {"...", "\u2026", "[...]", "[\u2026]"}) {
    if (std::string_view(chars).substr(at).starts_with(mark)) return mark.size();
  }
  return 0;
}

}  // namespace uidspec
