// The framework's spelling of uids (`u0a24`, `u10s1000`), as logs and dumpsys print them.
// Pure functions; none allocates. API 17 has no such spelling and answers as 18.
#pragma once

#include <optional>
#include <string_view>

#include "uidspec/ids/types.h"
#include "uidspec/names/name.h"

namespace uidspec {

// UserHandle.formatUid.
Name format_uid(Uid uid, ApiLevel api);

// The uid that format_uid prints as exactly `text`, if any. Android has no such function.
std::optional<Uid> parse_formatted_uid(std::string_view text, ApiLevel api);

}  // namespace uidspec
