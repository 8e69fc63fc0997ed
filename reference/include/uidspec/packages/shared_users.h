// App ids and shared users as PackageManagerService keeps them on API 28 to 36: key rotation,
// lineages and leaving a shared user. docs/shared-users.md has the rules. An object is not safe for
// concurrent changes; copies are independent.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <vector>

#include "uidspec/ids/types.h"
#include "uidspec/packages/package_manager.h"
#include "uidspec/packages/signing_details.h"

namespace uidspec::shared_users {

using pm::AppData;
using pm::Failure;

// What an APK's manifest says, and who signed it.
struct Apk {
  std::string package;
  std::string shared_user;  // android:sharedUserId; empty for none.
  pm::Certificates certs;
  std::vector<Signer> lineage;  // The past signers of its one certificate, oldest first.
  int shared_user_max_sdk = 0;  // android:sharedUserMaxSdkVersion; 0 for none.
};

// The signers of `apk`, with its lineage and its own certificate as the chain.
SigningDetails signing_of(const Apk& apk);

// AndroidPackage.isLeavingSharedUser: from API 33, whether the APK names a shared user and a
// maximum below `api`.
bool is_leaving(const Apk& apk, ApiLevel api);

// The fixed id of a shared user that PackageManagerService's constructor adds on this level.
std::optional<AppId> built_in_id(std::string_view shared_user, ApiLevel api);

// com.android.server.pm.PackageSetting.
struct PackageSetting {
  AppId app_id;
  std::string shared_user;  // Empty for none.
  SigningDetails signing;
  bool system = false;
  bool scanned = false;   // Whether an accepted APK is behind the record.
  bool accepted = false;  // Whether one was at some time in this boot.
  bool leaving = false;   // Whether the last of those was leaving its shared user.

  friend bool operator==(const PackageSetting&, const PackageSetting&) = default;
};

// com.android.server.pm.SharedUserSetting.
struct SharedUserSetting {
  AppId app_id;
  std::optional<SigningDetails> signing;  // Nothing until a first member gives it.
  std::multiset<std::string> members;     // On API 28 a replaced record stays until the next boot.

  friend bool operator==(const SharedUserSetting&, const SharedUserSetting&) = default;
};

struct State {
  std::map<std::string, PackageSetting> packages;
  std::map<std::string, SharedUserSetting> shared_users;

  friend bool operator==(const State&, const State&) = default;
};

// A boot takes time in proportion to the number of packages, and the install of an APK with a
// lineage to the number of members of its shared user. No other call grows with either.
class PackageManager {
 public:
  // A user build just after its first boot. `system` holds the APKs of its system image, in scan
  // order. The package "android" comes before them: a member of android.uid.system with the
  // platform certificate. A level outside 28 to 36 has the rules of the nearest one.
  explicit PackageManager(ApiLevel api, std::vector<Apk> system = {});
  PackageManager(const PackageManager& other);
  PackageManager& operator=(const PackageManager& other);
  ~PackageManager();

  // Installs or updates for all users. A refusal changes nothing, but from API 35 it may leave a
  // new, empty shared user. A lineage without exactly one current signer is kNoCertificates.
  tl::expected<AppId, Failure> install(const Apk& apk);

  // Uninstalls for all users. Gives the app id that this freed, if any.
  tl::expected<std::optional<AppId>, Failure> uninstall(const std::string& package,
                                                        AppData data = AppData::kDelete);

  // Boots from what was last saved, and scans the installed APKs by ascending name.
  void reboot();

  // The same, as if packages.xml held the ids, shared users and signers of `saved`.
  void boot_from(State saved);

  ApiLevel api() const;

  // The records themselves: valid for as long as the object, and changed by its other calls.
  const State& state() const;

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace uidspec::shared_users
