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

// A process that runs under another uid than its app's, as an isolated service does.
struct ProcessUids {
  Uid process;
  Uid app;
};

// Reads what ProcessRecord.toShortString prints for such a process: the app's uid, `i`, and the
// process's app id less 99000. So `u0a24i5` is 99005 serving 10024, and `u0a24i-9000` is 90000.
std::optional<ProcessUids> parse_process_uids(std::string_view text, ApiLevel api);

}  // namespace uidspec
