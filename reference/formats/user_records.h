// The two ways in which UserManagerService prints a user:
//
//   UserInfo{ID:NAME:HEX_FLAGS} STATE...                            `pm list users`, `dumpsys user`
//   INDEX: id=ID, name=NAME, [type=TYPE, ]flags=A|B (STATE)...      `cmd user list -v`
//
// NAME is not escaped. It may hold any character, a line end too.
#pragma once

#include <optional>
#include <string_view>

#include "formats/scanner.h"
#include "uidspec/formats/line_files.h"

namespace uidspec {

inline constexpr std::string_view kUserInfo = "UserInfo{";

// What follows "INDEX: id=", if `line` starts so.
std::optional<std::string_view> after_verbose_opening(std::string_view line);

// Each reads the user whose record starts in the current line, from `rest`: what follows its brace
// or "id=". It moves on to the record's last line, also if it fails.
Result<ScannedUser> read_user_info(std::string_view rest, Scanner& scan);
Result<ScannedUser> read_verbose_user(std::string_view rest, Scanner& scan);

}  // namespace uidspec
