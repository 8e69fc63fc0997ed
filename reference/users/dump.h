// The text of `dumpsys user`.
#pragma once

#include <map>
#include <string>

#include "uidspec/users/types.h"

namespace uidspec::users {

// UserManagerService.dump. No time of a user may be later than `now`.
std::string dump_users(const std::map<UserId, UserInfo>& users, Millis now);

}  // namespace uidspec::users
