// What the tiers of shell text share. They compare a text with what a device prints, which is much
// less than what the readers accept.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "ops/files/file_op.h"
#include "uidspec/formats/words.h"

namespace uidspec {

inline constexpr std::int32_t kLargestJavaInt = std::numeric_limits<std::int32_t>::max();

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
