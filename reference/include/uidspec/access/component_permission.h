// The check behind every permission that the activity and user managers ask of a caller.
#pragma once

#include "uidspec/ids/types.h"

namespace uidspec {

// ActivityManager.checkComponentPermission, for an exported component without an owner: whether
// `uid` passes the check for one permission. `granted` is the package manager's answer for it.
// Root and the system pass without the permission, and an isolated process fails even with it.
bool check_component_permission(Uid uid, bool granted, ApiLevel api);

}  // namespace uidspec
