#include "device/xml/layout.h"

#include <unordered_map>

namespace uidspec::device {
namespace {

struct DatedPart {
  std::string_view tags;  // Each between spaces.
  std::string_view name;
  Levels levels;
};

// clang-format off
constexpr DatedPart kDatedParts[] = {
    // Settings.writeLPr, writePackageLPr, writeDisabledSysPackageLPr and writePermissionsLPr.
    {" packages ", "last-platform-version", {17, 22}},
    {" packages ", "database-version", {21, 22}},
    {" packages ", "version", {23}},
    {" packages ", "keyset-settings", {19}},
    {" packages ", "domain-verifications", {31}},
    {" version ", "buildFingerprint", {34}},
    {" package ", "flags", {17, 22}},
    {" package ", "publicFlags", {23}},
    {" package ", "privateFlags", {23}},
    {" package ", "proper-signing-keyset", {21}},
    {" package ", "isOrphaned", {24}},
    {" package ", "installInitiator", {30}},
    {" package ", "domainSetId", {31}},
    {" package ", "packageSource", {33}},
    {" package ", "installerUid", {34}},
    {" package ", "isSdkLibrary", {35}},
    {" package updated-package ", "it", {17, 32}},
    {" package updated-package ", "primaryCpuAbi", {21}},
    {" package updated-package ", "loadingProgress", {31}},
    {" package updated-package ", "loadingCompletedTime", {34}},
    {" package updated-package ", "targetSdkVersion", {35}},
    {" package updated-package shared-user ", "perms", {17, 30}},
    {" sigs ", "schemeVersion", {28}},
    {" item ", "granted", {23, 30}},
    {" item ", "flags", {23, 30}},

    // Settings.RuntimePermissionPersistence, and from Android 11 RuntimePermissionsPersistenceImpl.
    {" runtime-permissions ", "version", {29}},
    {" runtime-permissions ", "pkg", {23, 29}},
    {" runtime-permissions ", "package", {30}},
    {" shared-user ", "item", {23, 29}},
    {" shared-user ", "permission", {30}},

    // Settings.writePackageRestrictionsLPr.
    {" package-restrictions ", "persistent-preferred-activities", {21}},
    {" package-restrictions ", "crossProfile-intent-filters", {21}},
    {" package-restrictions ", "default-apps", {23}},
    {" pkg ", "enabledCaller", {18}},
    {" pkg ", "blocked", {19, 20}},
    {" pkg ", "hidden", {21}},
    {" pkg ", "blockUninstall", {21, 25}},
    {" pkg ", "ceDataInode", {24}},
    {" pkg ", "suspended", {24}},
    {" pkg ", "install-reason", {26}},
    {" pkg ", "first-install-time", {33}},

    // UserManagerService.writeUserListLP and writeUserLP.
    {" users ", "guestRestrictions", {21}},
    {" users ", "globalRestrictionOwnerUserId", {24, 25}},
    {" users ", "deviceOwnerUserId", {26, 33}},
    {" users ", "userTypeConfigVersion", {31}},
    {" user ", "restrictions", {18}},
    {" user ", "profileGroupId", {21}},
    {" user ", "lastLoggedInFingerprint", {24}},
    {" user ", "device_policy_restrictions", {24, 34}},
    {" user ", "profileBadge", {26}},
    {" user ", "type", {30}},
    {" user ", "device_policy_local_restrictions", {30}},
    {" user ", "lastEnteredForeground", {34}},
    {" user ", "userProperties", {34}},
    {" user ", "guestRestrictions", {35}},
    {" device_policy_local_restrictions ", "restrictions_user", {30, 33}},
};
// clang-format on

bool is_among(std::string_view tag, std::string_view tags) {
  const std::size_t at = tags.find(tag, 1);
  return at != std::string_view::npos && tags[at - 1] == ' ' &&
         tags.substr(at + tag.size()).starts_with(' ');
}

}  // namespace

Levels levels_of_part(std::string_view tag, std::string_view name) {
  constexpr std::size_t kLongestName = 64;
  static const auto by_name = [] {
    std::unordered_multimap<std::string_view, const DatedPart*> parts;
    for (const DatedPart& part : kDatedParts) parts.emplace(part.name, &part);
    return parts;
  }();
  const auto [first, last] = by_name.equal_range(name.substr(0, kLongestName));
  for (auto row = first; row != last; ++row) {
    if (is_among(tag, row->second->tags)) return row->second->levels;
  }
  return {};
}

}  // namespace uidspec::device
