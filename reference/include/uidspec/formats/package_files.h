// What packages.xml, runtime-permissions.xml and AndroidManifest.xml say, in any release's layout.
// A reader fails with kMalformed on another kind of file, on a missing name and on an id that is
// not a decimal 32-bit integer, and with kTooLarge past kMaxResultBytes.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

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

// Settings.readPackageLPw and readSharedUserLPw. Of two entries with one name the first counts,
// and of two shared users with one id the first has the members.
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
Result<GrantedPermissions> read_runtime_permissions(const xml::Document& document);

struct ManifestFile {
  std::optional<std::string> package;
  std::optional<std::string> shared_user;
  std::set<std::string> permissions;  // From `uses-permission`.

  friend bool operator==(const ManifestFile&, const ManifestFile&) = default;
};

// PackageParser.parseBaseApk, from text or AXML. Resolves no placeholder and no resource.
Result<ManifestFile> read_manifest(const xml::Document& document);

}  // namespace uidspec
