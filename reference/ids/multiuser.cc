#include "uidspec/ids/multiuser.h"

#include "uidspec/ids/ranges.h"

namespace uidspec {
namespace {

constexpr bool shared_gid_ignores_user(ApiLevel api) { return api >= ApiLevel{28}; }

// The id of `user` that lies in `to` where `app` lies in `from`.
NativeId move_to_range(NativeUserId user, NativeAppId app, IdRange from, IdRange to) {
  if (!from.contains(app.value)) return kNoNativeId;
  return multiuser_get_uid(user, NativeAppId{app.value - from.first + to.first});
}

}  // namespace

NativeUserId multiuser_get_user_id(NativeId uid) { return NativeUserId{uid.value / kPerUserRange}; }

NativeAppId multiuser_get_app_id(NativeId uid) { return NativeAppId{uid.value % kPerUserRange}; }

NativeId multiuser_get_uid(NativeUserId user, NativeAppId app) {
  return NativeId{user.value * kPerUserRange + app.value % kPerUserRange};
}

NativeId multiuser_get_cache_gid(NativeUserId user, NativeAppId app) {
  return move_to_range(user, app, kApplicationIds, kCacheGids);
}

NativeId multiuser_get_ext_gid(NativeUserId user, NativeAppId app) {
  return move_to_range(user, app, kApplicationIds, kExternalGids);
}

NativeId multiuser_get_ext_cache_gid(NativeUserId user, NativeAppId app) {
  return move_to_range(user, app, kApplicationIds, kExternalCacheGids);
}

NativeId multiuser_get_shared_gid(NativeUserId user, NativeAppId app, ApiLevel api) {
  if (!shared_gid_ignores_user(api)) return move_to_range(user, app, kApplicationIds, kSharedGids);
  if (app.value < kApplicationIds.first) return NativeId{app.value};
  return move_to_range(NativeUserId{0}, app, kApplicationIds, kSharedGids);
}

NativeId multiuser_get_sdk_sandbox_uid(NativeUserId user, NativeAppId app) {
  return move_to_range(user, app, kApplicationIds, kSdkSandboxIds);
}

NativeId multiuser_convert_sdk_sandbox_to_app_uid(NativeId uid) {
  return move_to_range(multiuser_get_user_id(uid), multiuser_get_app_id(uid), kSdkSandboxIds,
                       kApplicationIds);
}

}  // namespace uidspec
