// The value of a shell command's `--user` option.
#pragma once

#include <string_view>

#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

// Am.parseUserArg, from API 24 UserHandle.parseUserArg: "all", "current", "cur", or a number as
// Integer.parseInt reads it. `arg` is UTF-8. Anything else is kIllegalArgument.
Result<UserId> parse_user_arg(std::string_view arg, ApiLevel api);

}  // namespace uidspec
