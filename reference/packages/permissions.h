// How permissions are granted to app ids and taken from them.
#pragma once

#include <set>
#include <string>

#include "packages/settings.h"
#include "uidspec/packages/device.h"

namespace uidspec::pm {

Protection protection_of(const Device& device, const std::string& permission);

// The gids that `permission` has in this boot. Listing it in packages.xml, which Android never
// does for one with gids, replaces its definition with one that has none (readPermissionsLPw).
const std::set<Gid>& gids_of(const Device& device, const Settings& settings,
                             const std::string& permission);

// PermissionsState.hasPermission.
bool holds(const Grants& grants, const std::string& permission, UserId user);

// PermissionsState.grantRuntimePermission and revokeRuntimePermission. A permission is never held
// both ways, so the first does nothing for an install permission.
void add_runtime_grant(Grants& grants, const std::string& permission, UserId user);
void remove_runtime_grant(Grants& grants, const std::string& permission, UserId user);

// PackageManagerService.grantPermissionsLPw for a scanned record, as a boot calls it and as an
// install does.
void grant_at_boot(const Device& device, const PackageSetting& record, Grants& grants);
void grant_at_install(const Device& device, const PackageSetting& record, Grants& grants);

// Settings.updateSharedUserPermsLPw, user by user: takes from the shared user of `removed`, the
// former record of `package`, what no other member requests. Stops at the first lost gid.
void revoke_after_leaving(const Device& device, Settings& settings, const std::string& package,
                          const PackageSetting& removed);

}  // namespace uidspec::pm
