#include "uidspec/ids/uses.h"

#include <cstdint>

#include "uidspec/ids/multiuser.h"
#include "uidspec/ids/process.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/fixed_ids.h"

namespace uidspec {

std::vector<IdUse> uses_of(AppId id, ApiLevel api) {
  using Kind = IdUse::Kind;
  const Uid uid{id.value};
  const NativeId native{static_cast<std::uint32_t>(id.value)};
  if (is_core(uid) || find_fixed_id(native, api)) return {{Kind::kSystem}};
  if (is_app(uid)) return {{Kind::kApplication}};
  if (is_isolated(uid, api)) {
    return {{kIsolatedIds.contains(id.value) ? Kind::kIsolated : Kind::kAppZygoteIsolated}};
  }

  // Every other range runs parallel to the apps' or the system's, which leaves two possible owners.
  const AppId system{id.value % kApplicationIds.first};
  const AppId app{system.value + kApplicationIds.first};
  const NativeAppId native_app{static_cast<std::uint32_t>(app.value)};
  std::vector<IdUse> uses;
  const auto add_if = [&](bool is_used, Kind kind, AppId owner) {
    if (is_used) uses.push_back({kind, owner});
  };
  if (api >= kFirstApiWithStorageGroups) {
    add_if(multiuser_get_cache_gid({}, native_app) == native, Kind::kCacheGroup, app);
    add_if(multiuser_get_ext_gid({}, native_app) == native, Kind::kExternalGroup, app);
    add_if(multiuser_get_ext_cache_gid({}, native_app) == native, Kind::kExternalCacheGroup, app);
  }
  if (api >= kFirstApiWithSdkSandbox) {
    add_if(to_sdk_sandbox_uid(Uid{app.value}) == uid, Kind::kSdkSandbox, app);
  }
  for (const AppId owner : {system, app}) {
    add_if(get_shared_app_gid(Uid{owner.value}, api) == Gid{id.value}, Kind::kSharedGroup, owner);
  }
  return uses;
}

}  // namespace uidspec
