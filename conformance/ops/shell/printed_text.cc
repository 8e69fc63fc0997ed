#include "ops/shell/printed_text.h"

#include <algorithm>
#include <string>
#include <utility>

#include "uidspec/formats/line_files.h"
#include "uidspec/formats/terminal.h"

namespace uidspec {
namespace {

// scanf and Integer.parseInt take `+5`, which the model refuses.
bool has_plus_before_digit(std::string_view text) {
  const auto is_signed = [](char sign, char c) { return sign == '+' && c >= '0' && c <= '9'; };
  return std::adjacent_find(text.begin(), text.end(), is_signed) != text.end();
}

// A port may pass over an error message, and read the records below it.
bool has_second_line(std::string_view text) {
  const std::vector<std::string_view> lines = split_on(text, '\n');
  return std::count_if(lines.begin(), lines.end(), [](std::string_view line) {
           return !split_words(line).empty() && !is_prompt_line(line);
         }) > 1;
}

}  // namespace

std::string output_of(const FileInput& input) {
  Result<std::string> output = command_output(input.bytes());
  return output ? std::move(*output) : std::string(input.bytes());
}

Tier text_tier(const FileInput& input, const Json& result,
               Tier (*content)(std::string_view output, const Json& result)) {
  const std::string output = output_of(input);
  // Two searches are many times faster than one find_first_of.
  if (output.find('\0') != std::string::npos || output.find('\x1B') != std::string::npos) {
    return Tier::kUnspecified;
  }
  const bool is_as_printed = output == input.bytes() && (output.empty() || output.ends_with('\n'));
  return std::max(content(output, result), is_as_printed ? Tier::kRequired : Tier::kStrict);
}

Tier refused_text_tier(const FileInput& input, const Error& error) {
  switch (error.cause) {
    case Cause::kEmpty:
    case Cause::kCut:
    case Cause::kMissingValue:
    case Cause::kWrongFormat:
      return Tier::kStrict;
    case Cause::kBadId:
      return has_plus_before_digit(output_of(input)) ? Tier::kUnspecified : Tier::kStrict;
    case Cause::kShellError:
      return has_second_line(input.bytes()) ? Tier::kUnspecified : Tier::kStrict;
    case Cause::kUnknownLayout:
      // One strange line among records is no other kind of text, and a port may pass over it.
      return error.place.number == 1 ? Tier::kStrict : Tier::kUnspecified;
    default:
      return Tier::kUnspecified;
  }
}

}  // namespace uidspec
