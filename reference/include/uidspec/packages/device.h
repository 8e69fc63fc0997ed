// What the package manager is given: APKs, the system image and the data partition.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/ids/ranges.h"
#include "uidspec/ids/types.h"
#include "uidspec/packages/certificate.h"

namespace uidspec::pm {

// An APK that targets API 23: what its manifest says, and who signed it.
struct Apk {
  std::string package;
  std::string shared_user;  // android:sharedUserId; empty for none.
  Certificates certs;
  std::vector<std::string> permissions;  // Its requests, in order.
};

enum class Protection {
  kNormal,     // Granted at install.
  kDangerous,  // Granted at run time, user by user.
  kSignature,  // Granted at install to the platform's signer.
  kUndefined,  // Declared by nobody, so never granted.
};

struct PermissionDef {
  Protection protection = Protection::kNormal;
  std::set<Gid> gids;  // The groups that holding it adds to a process.
};

// What stays the same from boot to boot.
struct Device {
  std::set<UserId> users{kUserSystem};

  // The platform's declarations. Any other name is a normal permission without gids.
  std::map<std::string, PermissionDef> permissions;

  // The system image's APKs, in scan order. The package "android" always comes before them: a
  // member of android.uid.system with the platform certificate and no requests.
  std::vector<Apk> system;
};

// The files in which the package manager keeps its state.
struct SettingsFiles {
  std::string packages_xml;
  std::map<UserId, std::string> runtime_permissions_xml;
};

struct BuiltInSharedUser {
  std::string_view name;
  AppId app_id;
};

// The shared users that PackageManagerService's constructor adds at every boot of Android 6.
inline constexpr BuiltInSharedUser kBuiltInSharedUsers[] = {
    {"android.uid.system", kSystemAppId},   {"android.uid.phone", AppId{1001}},
    {"android.uid.bluetooth", AppId{1002}}, {"android.uid.log", AppId{1007}},
    {"android.uid.nfc", AppId{1027}},       {"android.uid.shell", kShellAppId},
};

}  // namespace uidspec::pm
