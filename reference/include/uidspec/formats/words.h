// Splitting text and telling the shapes of words. A result refers to the text that it came from.
#pragma once

#include <string_view>
#include <vector>

namespace uidspec {

using Words = std::vector<std::string_view>;

// The first 256 words of `text`, which spaces, tabs and line ends part. That is more than any real
// line has before the last column that matters.
Words split_words(std::string_view text);

// The parts of `text` between each two of `separator`: "a,,b," gives "a", "" and "b".
Words split_on(std::string_view text, char separator);

bool contains_text(std::string_view text, std::string_view part);

// Takes `prefix` off `text` if it is there, and says whether it was.
inline bool take_prefix(std::string_view& text, std::string_view prefix) {
  // The first character alone rules out most, and without a call.
  if (!prefix.empty() && !(text.starts_with(prefix[0]) && text.starts_with(prefix))) return false;
  text.remove_prefix(prefix.size());
  return true;
}

// Whether `word` is not empty and has only these characters, or only decimal digits.
bool is_made_of(std::string_view word, std::string_view characters);
bool is_decimal(std::string_view word);

// Whether `word` is a number as Java and C print one that is not negative: "7" but not "07".
bool is_printed_number(std::string_view word);

// PackageParser.validateName, with a dot required: parts of ASCII letters, digits and underscores,
// none of which starts with a digit or an underscore.
bool is_dotted_name(std::string_view name);

// Whether a package or a shared user on a device can be called `name`: "android", or a dotted name
// of at most 223 characters. aapt refuses an empty part, as in "a..b".
bool is_package_name(std::string_view name);

}  // namespace uidspec
