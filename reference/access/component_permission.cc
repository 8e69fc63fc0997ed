#include "uidspec/access/component_permission.h"

#include "uidspec/ids/user_handle.h"

namespace uidspec {
namespace {

// Before this, only the uids 0 and 1000 themselves are trusted.
constexpr bool trusts_system_in_every_user(ApiLevel api) { return api >= ApiLevel{23}; }

}  // namespace

bool check_component_permission(Uid uid, bool granted, ApiLevel api) {
  const AppId app = trusts_system_in_every_user(api) ? get_app_id(uid) : AppId{uid.value};
  if (app == kRootAppId || app == kSystemAppId) return true;
  if (is_isolated(uid, api)) return false;
  return granted;
}

}  // namespace uidspec
