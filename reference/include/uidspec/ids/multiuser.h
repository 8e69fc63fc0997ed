// libcutils' uid arithmetic: multiuser.h. Unlike UserHandle's it is unsigned, and wraps at 2^32.
// Pure functions. A function that a level lacks answers there as on the first level that has it.
#pragma once

#include "uidspec/ids/types.h"

namespace uidspec {

// (uid_t)-1, which the functions below return for an app id outside their range.
inline constexpr NativeId kNoNativeId{0xffffffff};

NativeUserId multiuser_get_user_id(NativeId uid);
NativeAppId multiuser_get_app_id(NativeId uid);

// Reduces `app` modulo 100000.
NativeId multiuser_get_uid(NativeUserId user, NativeAppId app);

// An app's groups for its cache and its external storage (API 26). `app` is not reduced.
NativeId multiuser_get_cache_gid(NativeUserId user, NativeAppId app);
NativeId multiuser_get_ext_gid(NativeUserId user, NativeAppId app);
NativeId multiuser_get_ext_cache_gid(NativeUserId user, NativeAppId app);

// An app's shared group (API 26). From API 28 it is the same in every user, and a system id is
// its own shared group.
NativeId multiuser_get_shared_gid(NativeUserId user, NativeAppId app, ApiLevel api);

// From an app to its SDK sandbox and back (API 33).
NativeId multiuser_get_sdk_sandbox_uid(NativeUserId user, NativeAppId app);
NativeId multiuser_convert_sdk_sandbox_to_app_uid(NativeId uid);

}  // namespace uidspec
