#include "packages/permissions.h"

#include <algorithm>

namespace uidspec::pm {
namespace {

void add_install_grant(const Device& device, Grants& grants, const std::string& permission) {
  for (const UserId user : device.users) remove_runtime_grant(grants, permission, user);
  grants.install.insert(permission);
}

void grant_requests(const Device& device, const PackageSetting& record, bool is_fixed,
                    Grants& grants) {
  for (const std::string& permission : record.requests) {
    const Protection protection = protection_of(device, permission);
    if (protection == Protection::kNormal && !is_fixed)
      add_install_grant(device, grants, permission);
    if (protection == Protection::kSignature) {
      if (is_platform_signer(*record.certs)) {
        add_install_grant(device, grants, permission);
      } else {
        grants.install.erase(permission);
      }
    }
    // Held at install time, it dates from before runtime permissions, and every user keeps it.
    if (protection == Protection::kDangerous && grants.install.erase(permission)) {
      for (const UserId user : device.users) add_runtime_grant(grants, permission, user);
    }
  }
}

// What outlasts the install of a package without a shared user: its dangerous requests.
Grants kept_by_install(const Device& device, const PackageSetting& record, const Grants& old) {
  Grants kept;
  for (const std::string& permission : record.requests) {
    if (protection_of(device, permission) != Protection::kDangerous) continue;
    for (const UserId user : device.users) {
      if (holds(old, permission, user)) add_runtime_grant(kept, permission, user);
    }
  }
  return kept;
}

// Revokes `permission` in whichever way `user` holds it, and tells whether a gid went with it
// (PermissionsState.revokePermission). Only install permissions make up for an install permission.
bool revoke_loses_gid(const Device& device, const Settings& settings, Grants& grants,
                      const std::string& permission, UserId user) {
  if (!holds(grants, permission, user)) return false;
  const bool at_install = grants.install.erase(permission) != 0;
  remove_runtime_grant(grants, permission, user);
  const std::set<Gid>& gids = gids_of(device, settings, permission);
  return std::any_of(gids.begin(), gids.end(), [&](Gid gid) {
    return std::none_of(
        device.permissions.begin(), device.permissions.end(), [&](const auto& declared) {
          const std::string& other = declared.first;
          const bool held =
              at_install ? grants.install.contains(other) : holds(grants, other, user);
          return held && gids_of(device, settings, other).contains(gid);
        });
  });
}

}  // namespace

Protection protection_of(const Device& device, const std::string& permission) {
  const auto declared = device.permissions.find(permission);
  return declared == device.permissions.end() ? Protection::kNormal : declared->second.protection;
}

const std::set<Gid>& gids_of(const Device& device, const Settings& settings,
                             const std::string& permission) {
  static const std::set<Gid> none;
  const auto declared = device.permissions.find(permission);
  if (declared == device.permissions.end()) return none;
  return settings.listed_permissions.contains(permission) ? none : declared->second.gids;
}

bool holds(const Grants& grants, const std::string& permission, UserId user) {
  const auto runtime = grants.runtime.find(user);
  return grants.install.contains(permission) ||
         (runtime != grants.runtime.end() && runtime->second.contains(permission));
}

void add_runtime_grant(Grants& grants, const std::string& permission, UserId user) {
  if (!grants.install.contains(permission)) grants.runtime[user].insert(permission);
}

void remove_runtime_grant(Grants& grants, const std::string& permission, UserId user) {
  const auto held = grants.runtime.find(user);
  if (held == grants.runtime.end()) return;
  held->second.erase(permission);
  if (held->second.empty()) grants.runtime.erase(held);
}

void grant_at_boot(const Device& device, const PackageSetting& record, Grants& grants) {
  grant_requests(device, record, record.permissions_fixed && !record.system, grants);
}

void grant_at_install(const Device& device, const PackageSetting& record, Grants& grants) {
  if (!record.shared_user) grants = kept_by_install(device, record, grants);
  grant_requests(device, record, /*is_fixed=*/false, grants);
}

void revoke_after_leaving(const Device& device, Settings& settings, const std::string& package,
                          const PackageSetting& removed) {
  auto& requesters = settings.shared_users[*removed.shared_user].requesters;
  Grants& grants = settings.grants(removed.app_id);
  for (const UserId user : device.users) {
    for (const std::string& permission : removed.requests) {
      // Android tells members apart by name, so a replaced record of this name is no other member.
      if (requesters[permission].size() > requesters[permission].count(package)) continue;
      if (revoke_loses_gid(device, settings, grants, permission, user)) return;
    }
  }
}

}  // namespace uidspec::pm
