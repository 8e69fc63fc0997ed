// App ids, shared users and permissions as Android 6's PackageManagerService keeps them, on an
// in-memory disk. docs/packages.md has the rules. An object is not safe for concurrent changes;
// copies are independent.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <vector>

#include "uidspec/ids/types.h"
#include "uidspec/packages/device.h"
#include "uidspec/packages/state.h"
#include "uidspec/result.h"

namespace uidspec::pm {

// Why an install or uninstall is refused.
enum class Failure {
  kBadPackageName,
  kBadSharedUserId,
  kNoCertificates,
  kUpdateIncompatible,      // Not signed like the package's record.
  kSharedUserIncompatible,  // Not signed like the shared user.
  kInsufficientStorage,     // No app id is left.
  kUidChanged,              // The package's data belongs to another app id.
  kDeleteFailed,            // No such record, or a system package.
  kSystemUpdate,            // The model's own: it does not cover updates of system packages.
};

// The name of PackageManager's constant, such as "INSTALL_FAILED_UID_CHANGED". For kSystemUpdate,
// which has none, "not_modelled".
std::string_view failure_name(Failure failure);

enum class AppData { kDelete, kKeep };

// Only reboot, load, state and saved_files take time in proportion to the number of packages.
class PackageManager {
 public:
  // An empty device just after its first boot.
  explicit PackageManager(Device device = {});
  PackageManager(const PackageManager& other);
  PackageManager& operator=(const PackageManager& other);
  ~PackageManager();

  // installPackageLI, for all users: an update if the package is scanned. A refusal may still use
  // up an id, leave an empty shared user or delete the package's data.
  tl::expected<AppId, Failure> install(const Apk& apk);

  // deletePackageLI, for all users. Gives the app id that this freed, if any.
  tl::expected<std::optional<AppId>, Failure> uninstall(const std::string& package,
                                                        AppData data = AppData::kDelete);

  // Boots from saved_files(). Fails as `load` does, which takes files past the XML reader's limits
  // or a permission whose name XML cannot hold.
  Result<void> reboot();

  // Replaces the data partition with `files` and `apks`, each at /data/app/NAME-1, and boots. A
  // file that cannot be read is kMalformed or kTooLarge, and nothing changes.
  Result<void> load(const SettingsFiles& files, const std::vector<Apk>& apks);

  // grantRuntimePermission and revokeRuntimePermission. An unknown user is ignored. A package that
  // is not scanned or an undefined permission is kIllegalArgument; a permission that is not
  // dangerous, or that this package does not request, is kSecurity.
  Result<void> grant_runtime(const std::string& package, const std::string& permission,
                             UserId user);
  Result<void> revoke_runtime(const std::string& package, const std::string& permission,
                              UserId user);

  // checkUidPermission. Root and system are nothing special at this layer.
  bool check_permission(const std::string& permission, Uid uid) const;

  const Device& device() const;
  State state() const;

  // The records by name, without a copy. Any call that is not const may change them.
  const std::map<std::string, PackageSetting>& packages() const;
  const std::map<std::string, SharedUserSetting>& shared_users() const;

  // What the disk holds: the part of Android's files that bears on ids and permissions.
  SettingsFiles saved_files() const;

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace uidspec::pm
