// Users as text: `dumpsys user`, and the part of a line that `pm list users` has too.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "uidspec/users/types.h"

namespace uidspec::users {

// UserInfo.toString: "UserInfo{10:Work:1020}".
std::string describe_user(UserId id, const std::optional<std::string>& name, std::int32_t flags);

// UserManagerService.dump. No time of a user may be later than `now`.
std::string dump_users(const std::map<UserId, UserInfo>& users, Millis now);

}  // namespace uidspec::users
