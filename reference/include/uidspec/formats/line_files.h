// The files and shell output that hold a record a line. Each reader takes bytes in the forms that
// xml::decode takes for text. It fails with kMalformed, naming the line, on another kind of text,
// on one with no record and on a last line that is visibly cut.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

// packages.list (Settings.writePackageListLPr). Of two lines with one name the first counts.
Result<std::map<std::string, AppId>> read_packages_list(std::string_view bytes);

struct DumpedUser {
  UserId id;
  std::string name;  // As printed: "null" for a user without one.
  std::uint32_t flags = 0;

  friend bool operator==(const DumpedUser&, const DumpedUser&) = default;
};

// Each UserInfo.toString that starts a line of `pm list users` or `dumpsys user`.
Result<std::vector<DumpedUser>> read_user_dump(std::string_view bytes);

struct ProcessRow {
  std::int32_t pid = 0;
  std::string user;
  std::optional<NativeId> uid;  // A number as itself, and a name by getpwnam.

  friend bool operator==(const ProcessRow&, const ProcessRow&) = default;
};

// The output of toolbox's or toybox's `ps`, with or without its header.
Result<std::vector<ProcessRow>> read_ps(std::string_view bytes, ApiLevel api);

}  // namespace uidspec
