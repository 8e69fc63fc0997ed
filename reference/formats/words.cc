#include "uidspec/formats/words.h"

#include <algorithm>
#include <cstddef>

namespace uidspec {

Words split_words(std::string_view text) {
  constexpr std::size_t kMaxWords = 256;
  constexpr std::size_t kUsualWords = 16;
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\n'; };
  Words words;
  words.reserve(kUsualWords);
  for (std::size_t at = 0; at < text.size() && words.size() < kMaxWords; ++at) {
    const std::size_t start = at;
    while (at < text.size() && !is_space(text[at])) ++at;
    if (at > start) words.push_back(text.substr(start, at - start));
  }
  return words;
}

Words split_on(std::string_view text, char separator) {
  Words parts;
  for (std::size_t start = 0; start < text.size(); start += parts.back().size() + 1) {
    parts.push_back(text.substr(start, text.find(separator, start) - start));
  }
  return parts;
}

bool contains_text(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool is_made_of(std::string_view word, std::string_view characters) {
  return !word.empty() && word.find_first_not_of(characters) == std::string_view::npos;
}

bool is_decimal(std::string_view word) {
  return !word.empty() &&
         std::all_of(word.begin(), word.end(), [](char c) { return c >= '0' && c <= '9'; });
}

bool is_printed_number(std::string_view word) {
  return is_decimal(word) && (word[0] != '0' || word.size() == 1);
}

bool is_dotted_name(std::string_view name) {
  char previous = '.';
  for (const char c : name) {
    const bool may_start = c == '.' || ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z');
    const bool may_follow = c == '_' || ('0' <= c && c <= '9');
    if (!may_start && !(may_follow && previous != '.')) return false;
    previous = c;
  }
  return contains_text(name, ".");
}

bool is_package_name(std::string_view name) {
  constexpr std::size_t kLongestName = 223;  // FrameworkParsingPackageUtils.MAX_FILE_NAME_SIZE.
  return name == "android" ||
         (name.size() <= kLongestName && is_dotted_name(name) && !name.starts_with('.') &&
          !name.ends_with('.') && !contains_text(name, ".."));
}

}  // namespace uidspec
