#include "judge/symptoms.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>

#include "uidspec/ids/ranges.h"

#include "protocol/json.h"
#include "protocol/printable.h"

namespace uidspec {
namespace {

constexpr std::size_t kWordsInGist = 6;
constexpr std::size_t kLongestWordInGist = 60;

bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }
bool is_ascii_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

constexpr std::array kSortsOfCharacter{"letters or digits",
                                       "characters beyond ASCII",
                                       "line ends",
                                       "spaces or tabs",
                                       "control characters",
                                       "'-'",
                                       "'.'",
                                       "of XML's special characters",
                                       "punctuation"};

std::size_t sort_of_character(char c) {
  if (is_ascii_letter(c) || is_ascii_digit(c)) return 0;
  if ((c & 0x80) != 0) return 1;
  if (c == '\n' || c == '\r') return 2;
  if (c == ' ' || c == '\t') return 3;
  if (c < ' ') return 4;
  if (c == '-') return 5;
  if (c == '.') return 6;
  return std::string_view("&<>\"'").find(c) != std::string_view::npos ? 7 : 8;
}

std::vector<std::string> ways_text_is_off(const std::string& want, const std::string& got) {
  if (want == '-' + got) return {"fewer '-'"};
  if ('-' + want == got) return {"more '-'"};
  const auto is_same_letter = [](char a, char b) {
    return a == b || (is_ascii_letter(a) && (a ^ b) == 0x20);
  };
  if (std::equal(want.begin(), want.end(), got.begin(), got.end(), is_same_letter))
    return {"in other upper or lower case"};
  const bool is_fraction = want.find('.') != std::string::npos &&
                           want.find_first_not_of("0123456789-.E") == std::string::npos;
  if (is_fraction) {
    const bool is_same = std::strtod(want.c_str(), nullptr) == std::strtod(got.c_str(), nullptr);
    return {is_same ? "the same number, spelt otherwise" : "another fraction"};
  }
  // A constant of Android's, such as INSTALL_FAILED_UID_CHANGED, names the rule that is broken.
  if (want.size() <= kLongestWordInGist && want.starts_with("INSTALL_") &&
      want.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == std::string::npos) {
    return {"not " + want};
  }
  // What is lost with the end of a name varies from name to name.
  if (want.starts_with(got) && want.find_first_not_of(" \t\r\n", got.size()) != std::string::npos)
    return {"cut short"};
  std::array<std::ptrdiff_t, kSortsOfCharacter.size()> gain{};
  for (const char c : want) --gain[sort_of_character(c)];
  for (const char c : got) ++gain[sort_of_character(c)];
  std::vector<std::string> ways;
  for (std::size_t sort = 0; sort < gain.size(); ++sort) {
    if (gain[sort] != 0)
      ways.push_back((gain[sort] > 0 ? "more " : "fewer ") + std::string(kSortsOfCharacter[sort]));
  }
  return ways;
}

std::vector<std::string> ways_number_is_off(std::int64_t want, std::int64_t got) {
  const std::uint64_t distance = static_cast<std::uint64_t>(std::max(want, got)) -
                                 static_cast<std::uint64_t>(std::min(want, got));
  if (distance == 1) return {"off by one"};
  if (got == 0) return {"got 0"};
  if ((want < 0) != (got < 0)) return {"the other sign"};
  if (distance % kPerUserRange == 0) return {"of another user"};
  return {};
}

// What follows the first `mark` in `text`. Empty if there is none.
std::string_view text_after(std::string_view text, std::string_view mark) {
  const std::size_t at = text.find(mark);
  return at == std::string_view::npos ? std::string_view() : text.substr(at + mark.size());
}

std::string_view first_line_of(std::string_view text) { return text.substr(0, text.find('\n')); }

// The name that `text` starts with, such as "heap-buffer-overflow" or "Parser::read".
std::string leading_name(std::string_view text) {
  text = text.substr(0, text.find_first_of(" ('\r\n"));
  if (text.ends_with(':')) text.remove_suffix(1);
  return printable(text.substr(0, kLongestWordInGist));
}

std::string error_in_function(std::string_view error, std::string_view function) {
  const std::string place = leading_name(function);
  // Without a function's name, a stack has a path and a line, which any edit changes.
  const bool is_name = !place.empty() && place.find('/') == std::string::npos;
  return leading_name(error) + (is_name ? " in " + place : "");
}

}  // namespace

std::vector<std::string> ways_off(const Json& want, const Json& got) {
  if (want.is_string() && got.is_string())
    return ways_text_is_off(want.get_ref<const std::string&>(), got.get_ref<const std::string&>());
  if (want.is_number_integer() && got.is_number_integer())
    return ways_number_is_off(want.get<std::int64_t>(), got.get<std::int64_t>());
  if (want.is_boolean() && got.is_boolean()) return {"got " + dump_json(got)};
  return {std::string(got.type_name()) + " for " + want.type_name()};
}

std::string gist_of_message(std::string_view message) {
  std::string gist;
  std::string_view rest = message.substr(0, message.find_first_of("\"'`\n"));
  for (std::size_t words = 0; !rest.empty() && words < kWordsInGist;) {
    std::string_view word = rest.substr(0, rest.find(' '));
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    const bool has_colon = word.ends_with(':');
    word = word.substr(0, word.find_last_not_of(":,;.") + 1);
    if (word.ends_with("Exception")) word.remove_prefix(word.rfind('.') + 1);
    if (!word.empty() && word.size() <= kLongestWordInGist &&
        std::all_of(word.begin(), word.end(), is_ascii_letter)) {
      gist.append(words++ == 0 ? "" : " ").append(word);
    }
    if (has_colon && !gist.empty() && !gist.ends_with(':')) gist += ':';
  }
  if (gist.ends_with(':')) gist.pop_back();
  return gist;
}

std::string gist_of_crash(std::string_view log) {
  // ==7==ERROR: AddressSanitizer: heap-buffer-overflow on address ...
  // The function is left out, since it is there only if a symbolizer is installed.
  if (const auto error = text_after(log, ": runtime error: ");
      !error.empty() && log.find("panic: runtime error") == std::string_view::npos) {
    return gist_of_message(error);
  }
  if (log.find("LeakSanitizer: detected") != std::string_view::npos) return "memory leak";
  if (const auto error = text_after(log, "Sanitizer: "); !error.empty()) return leading_name(error);
  // Python has the innermost frame last, and then the exception at the start of a line.
  if (const std::size_t frame = log.rfind("  File \""); frame != std::string_view::npos) {
    std::string_view rest = log.substr(frame);
    const std::string_view function = text_after(first_line_of(rest), ", in ");
    while (rest.starts_with(' ')) rest = text_after(rest, "\n");
    return error_in_function(rest, function);
  }
  // Java and Node have the exception, and then the innermost frame.
  for (const std::string_view mark : {"\n\tat ", "\n    at "}) {
    const std::size_t frame = log.find(mark);
    if (frame == std::string_view::npos) continue;
    std::string_view error = log.substr(0, frame);
    error.remove_prefix(error.rfind('\n') + 1);
    if (error.starts_with("Exception in thread")) error = text_after(error, "\" ");
    return error_in_function(error, log.substr(frame + mark.size()));
  }
  if (const auto type = text_after(log, "throwing an instance of '"); !type.empty())
    return leading_name(type);
  if (const auto panic = text_after(log, " panicked at "); !panic.empty())
    return gist_of_message(panic.starts_with('\'') ? panic.substr(1) : text_after(panic, "\n"));
  return gist_of_message(text_after(log, "panic: "));
}

std::string pattern_of(std::string_view text) {
  const bool has_number = std::any_of(text.begin(), text.end(), is_ascii_digit);
  std::string pattern;
  while (!text.empty() && pattern.size() < 24) {
    const bool digits = is_ascii_digit(text[0]);
    const std::string_view run = text.substr(
        0, digits ? text.find_first_not_of("0123456789") : text.find_first_of("0123456789"));
    pattern += digits ? "N" : run.size() > 3 || !has_number ? "..." : run;
    text.remove_prefix(run.size());
  }
  return printable(pattern);
}

}  // namespace uidspec
