// The part of a file's tier that its bytes decide, whatever its tree says.
#pragma once

#include <string_view>

#include "ops/tier.h"
#include "uidspec/formats/tree.h"
#include "uidspec/result.h"

namespace uidspec {

// For `bytes` that decode to `document`.
Tier system_text_tier(std::string_view bytes, const xml::Document& document);
Tier source_text_tier(std::string_view bytes, const xml::Document& document);  // Written by hand.
Tier abx_tier(std::string_view bytes, const xml::Document& document);

// The same where the answer is the file written again, so that every token counts.
Tier copied_abx_tier(std::string_view bytes, const xml::Document& document);

// For `bytes` that a decoder refused with `error`. A cut file is required only if it starts with
// `root_tag`; empty stands for any.
Tier refused_text_tier(std::string_view bytes, const Error& error, std::string_view root_tag);
Tier refused_abx_tier(std::string_view bytes, const Error& error, std::string_view root_tag);

}  // namespace uidspec
