// The package manager's records, and a snapshot of them.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "uidspec/ids/types.h"
#include "uidspec/packages/certificate.h"

namespace uidspec::pm {

// The permissions that one app id holds.
struct Grants {
  std::set<std::string> install;                    // In every user.
  std::map<UserId, std::set<std::string>> runtime;  // Users with none are left out.

  friend bool operator==(const Grants&, const Grants&) = default;
};

// com.android.server.pm.PackageSetting, without its grants: those belong to the app id.
struct PackageSetting {
  AppId app_id;
  std::optional<std::string> shared_user;
  std::string code_path;
  std::optional<Certificates> certs;  // Nothing if a file gave none.
  bool system = false;
  bool permissions_fixed = false;     // installPermissionsFixed: read with a `perms` element.
  bool incomplete = false;            // installStatus="false".
  bool scanned = false;               // Whether an accepted APK is behind the record.
  std::vector<std::string> requests;  // Of the APK last accepted in this boot.
};

// com.android.server.pm.SharedUserSetting, without its grants.
struct SharedUserSetting {
  AppId app_id;
  std::optional<Certificates> certs;   // Nothing until a file or a first member gives them.
  std::multiset<std::string> members;  // A replaced record stays a member until the next boot.
  std::map<std::string, std::multiset<std::string>> requesters;  // Members, by what they request.
};

// A copy of a PackageSetting, with its grants.
struct PackageState {
  AppId app_id;
  std::optional<std::string> shared_user;
  std::optional<Certificates> certs;
  bool scanned = false;
  std::vector<std::string> requests;
  Grants grants;  // Empty for a member: see its shared user.
};

// A copy of a SharedUserSetting, with its grants.
struct SharedUserState {
  AppId app_id;
  std::optional<Certificates> certs;
  std::multiset<std::string> members;
  Grants grants;
};

struct State {
  std::map<std::string, PackageState> packages;
  std::map<std::string, SharedUserState> shared_users;
};

}  // namespace uidspec::pm
