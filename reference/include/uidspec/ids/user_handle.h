// The framework's uid arithmetic: android.os.UserHandle. Pure functions; only errors allocate.
// A function that a level lacks answers there as on the first level that has it.
#pragma once

#include "uidspec/ids/ranges.h"
#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

// UserHandle.getUserId. Division truncates, so every uid from -99999 to 99999 is in user 0.
constexpr UserId get_user_id(Uid uid) { return UserId{uid.value / kPerUserRange}; }

// UserHandle.getAppId. Negative for a negative uid.
constexpr AppId get_app_id(Uid uid) { return AppId{uid.value % kPerUserRange}; }

// UserHandle.getUid. Reduces `app` modulo 100000 and wraps at 32 bits.
Uid get_uid(UserId user, AppId app, ApiLevel api);

// UserHandle.isSameUser and isSameApp.
bool is_same_user(Uid a, Uid b);
bool is_same_app(Uid a, Uid b);

// UserHandle.isApp: whether `uid` is an installed app's, in any user.
bool is_app(Uid uid);

// UserHandle.isCore (API 28): whether `uid` is one of the system's fixed ids, in any user.
bool is_core(Uid uid);

// UserHandle.isIsolated: whether `uid` is an isolated process's, in any user.
bool is_isolated(Uid uid, ApiLevel api);

// UserHandle.getUserGid (API 21): the group of all apps of `user`.
Gid get_user_gid(UserId user);

// UserHandle.getSharedAppGid: the group that an app has in common across users. From API 28 it
// is -1 for an id that has none.
Gid get_shared_app_gid(Uid uid, ApiLevel api);

// UserHandle.getAppIdFromSharedAppGid (API 23). A gid out of range is kIllegalArgument on API 23
// and -1 afterwards.
Result<AppId> get_app_id_from_shared_app_gid(Gid gid, ApiLevel api);

// UserHandle.getCacheAppGid (API 26). From API 28 it is -1 for an id that has none.
Gid get_cache_app_gid(Uid uid, ApiLevel api);

}  // namespace uidspec
