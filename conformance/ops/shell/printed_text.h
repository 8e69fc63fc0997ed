// What the tiers of shell text share. They compare a text with what a device prints, which is much
// less than what the readers accept.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "ops/files/file_op.h"

namespace uidspec {

inline constexpr std::int32_t kLargestJavaInt = std::numeric_limits<std::int32_t>::max();

// The parts of `text` between each two of `separator`. There is none after a last separator.
std::vector<std::string_view> split_at(std::string_view text, char separator);

// The same at spaces and tabs, without the empty parts.
std::vector<std::string_view> words_of(std::string_view line);

bool has_part(std::string_view text, std::string_view part);

// Whether `word` is a number that is not negative, as Java and C print one.
bool is_printed_number(std::string_view word);

// What the command itself printed: command_output, or the bytes themselves if that refuses them.
std::string output_of(const FileInput& input);

// The tier of a text that is read. `content` judges the command's own output; a text that was
// pasted, saved anew or lacks its last line end is kStrict at best.
Tier text_tier(const FileInput& input, const Json& result,
               Tier (*content)(std::string_view output, const Json& result));

// The tier of a text that is refused. No refusal is required, since a device prints no such text.
// It is kStrict if the text is empty, visibly cut, of another kind or has a bad id.
Tier refused_text_tier(const FileInput& input, const Error& error);

}  // namespace uidspec
