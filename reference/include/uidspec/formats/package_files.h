// What packages.xml, runtime-permissions.xml and AndroidManifest.xml say, in any release's layout.
// A reader fails with kMalformed on another kind of file, on a missing name and on an id that is
// not a decimal 32-bit integer, and with kTooLarge past kMaxResultBytes.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "uidspec/formats/tree.h"
#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

struct PackageIds {
  struct SharedUser {
    AppId app_id;
    std::set<std::string> members;

    friend bool operator==(const SharedUser&, const SharedUser&) = default;
  };

  std::map<std::string, AppId> packages;  // Members of shared users too.
  std::map<std::string, SharedUser> shared_users;

  friend bool operator==(const PackageIds&, const PackageIds&) = default;
};

// Settings.readPackageLPw and readSharedUserLPw. A package with `sharedUserId` is a member unless
// it also has a positive `userId`. Of two entries with one name the first counts, and of two shared
// users with one id the first has the members.
Result<PackageIds> read_package_ids(const xml::Document& document);

// The granted permissions by owner. An owner with none is left out.
struct GrantedPermissions {
  std::map<std::string, std::set<std::string>> packages;
  std::map<std::string, std::set<std::string>> shared_users;

  friend bool operator==(const GrantedPermissions&, const GrantedPermissions&) = default;
};

// Settings.readInstallPermissionsLPr, from packages.xml.
Result<GrantedPermissions> read_install_permissions(const xml::Document& document);

// Settings.RuntimePermissionPersistence (Android 6 to 10) and RuntimePermissionsPersistenceImpl.
// A permission without `granted` is granted in the former's layout, and not in the latter's.
Result<GrantedPermissions> read_runtime_permissions(const xml::Document& document);

struct ManifestFile {
  std::optional<std::string> package;
  std::optional<std::string> shared_user;  // Never empty.
  std::set<std::string> permissions;       // Every name requested, whatever its maxSdkVersion.

  friend bool operator==(const ManifestFile&, const ManifestFile&) = default;
};

// PackageParser.parseBaseApk, from text or AXML. Resolves no placeholder and no resource. From
// API 23, `uses-permission-sdk-23` and `uses-permission-sdk-m` count like `uses-permission`.
Result<ManifestFile> read_manifest_at(const xml::Document& document, ApiLevel api);

// The same at kLastApi.
Result<ManifestFile> read_manifest(const xml::Document& document);

// One element that requests a permission.
struct PermissionRequest {
  std::string name;
  std::string tag;
  ApiLevel first_api = kFirstApi;  // Earlier levels do not know the tag.
  // Later levels drop the request (PackageParser.parseUsesPermission). Only if it is a number.
  std::optional<std::int32_t> max_sdk_version;
  bool is_removed = false;  // tools:node="remove": the build leaves the request out of the APK.

  friend bool operator==(const PermissionRequest&, const PermissionRequest&) = default;
};

// The conditions that a manifest puts on what ManifestFile lists.
struct ManifestDetails {
  std::vector<PermissionRequest> requests;  // In the order of the file, with repeats.
  // sharedUserMaxSdkVersion, if there is a shared user and it is a number other than 0.
  std::optional<std::int32_t> shared_user_max_sdk_version;
  // The first level on which a new install therefore stays out of the shared user: one above that
  // number, but at least 33 (ParsingPackageUtils.parseSharedUser).
  std::optional<ApiLevel> leaves_shared_user_from;

  friend bool operator==(const ManifestDetails&, const ManifestDetails&) = default;
};

// Fails where read_manifest does, and past kMaxResultBytes.
Result<ManifestDetails> read_manifest_details(const xml::Document& document);

}  // namespace uidspec
