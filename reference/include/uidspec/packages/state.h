// A snapshot of the package manager's records.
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

// com.android.server.pm.PackageSetting.
struct PackageState {
  AppId app_id;
  std::optional<std::string> shared_user;
  std::optional<Certificates> certs;  // Nothing if a file gave none.
  bool scanned = false;               // Whether an accepted APK is behind the record.
  std::vector<std::string> requests;  // Of the APK last accepted in this boot.
  Grants grants;                      // Empty for a member: see its shared user.
};

// com.android.server.pm.SharedUserSetting.
struct SharedUserState {
  AppId app_id;
  std::optional<Certificates> certs;   // Nothing until a file or a first member gives them.
  std::multiset<std::string> members;  // A displaced record stays a member until the next boot.
  Grants grants;
};

struct State {
  std::map<std::string, PackageState> packages;
  std::map<std::string, SharedUserState> shared_users;
};

}  // namespace uidspec::pm
