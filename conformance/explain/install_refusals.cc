// The messages are those of PackageManagerServiceUtils.verifySignatures, InstallPackageHelper,
// ReconcilePackageUtils, Settings and the manifest's parser, and of PackageManagerService before
// those were split off.
#include "explain/refusals.h"

namespace uidspec {
namespace {

constexpr ErrorName kSharedUserIncompatible{"INSTALL_FAILED_", "SHARED_USER_INCOMPATIBLE"};
constexpr ErrorName kUpdateIncompatible{"INSTALL_FAILED_", "UPDATE_INCOMPATIBLE"};
constexpr ErrorName kUidChanged{"INSTALL_FAILED_", "UID_CHANGED"};
constexpr ErrorName kInsufficientStorage{"INSTALL_FAILED_", "INSUFFICIENT_STORAGE"};
constexpr ErrorName kBadSharedUserId{"INSTALL_PARSE_FAILED_", "BAD_SHARED_USER_ID"};
constexpr ErrorName kBadPackageName{"INSTALL_PARSE_FAILED_", "BAD_PACKAGE_NAME"};
constexpr ErrorName kNoCertificates{"INSTALL_PARSE_FAILED_", "NO_CERTIFICATES"};
constexpr ErrorName kDeleteFailed{"", "DELETE_FAILED_INTERNAL_ERROR"};

constexpr std::string_view kJoining = "shared-users.md#joining-a-shared-user";
constexpr std::string_view kInstalling = "shared-users.md#installing";

constexpr std::string_view kSignLikeTheMembers =
    "Sign it with the key of the installed members, or with a newer key whose lineage gives that "
    "one the shared-uid capability. Otherwise uninstall every member first, or take "
    "android:sharedUserId out of a package that is not yet installed.";
constexpr std::string_view kSignLikeTheInstalled =
    "Sign it with the installed package's key, or with a newer key whose lineage gives that one "
    "the installed-data capability. Otherwise uninstall the package for all users and without -k, "
    "which deletes its data.";
constexpr std::string_view kKeepTheSharedUser =
    "Give android:sharedUserId the value that the installed version has, or uninstall that version "
    "without -k, which deletes its data.";
constexpr std::string_view kChangesSharedUser =
    "An update may not add, drop or change android:sharedUserId, since its uid would change.";

constexpr Refusal kInstallRefusals[] = {
    {&kSharedUserIncompatible,
     "Package {package} has no signatures that match those in shared user {shared user}",
     "A package may join a shared user only if it has the same signers, or if a lineage links its "
     "key to the shared user's. From API 34 a newcomer is also refused in these words if its "
     "lineage revokes a member's key.",
     kSignLikeTheMembers, kJoining},
    {&kSharedUserIncompatible,
     "Package {package} has a signing lineage that diverges from the lineage of the sharedUserId",
     "From API 30 the members of a shared user must have one history of keys, and this package's "
     "lineage has forked from it.",
     "Rotate from the members' newest key, and sign every member with that one lineage.", kJoining},
    {&kSharedUserIncompatible,
     "Package {package} revoked the sharedUserId capability from the signing key used to sign "
     "{member}",
     "On API 30 to 33 a lineage may not take the shared-uid capability from a key that still signs "
     "another member.",
     "Keep that capability in the lineage until every other member is updated to the new key.",
     kJoining},
    {&kSharedUserIncompatible,
     "Package {package} tried to change user {installed}|Forbidding shared user change from",
     kChangesSharedUser, kKeepTheSharedUser, kInstalling},
    {&kSharedUserIncompatible, "",
     "The package's signatures do not fit the shared user that it names in android:sharedUserId; "
     "or, before API 33, it is an update that changes the shared user.",
     kSignLikeTheMembers, kJoining},

    {&kUpdateIncompatible,
     "Package {package} signatures do not match previously installed version|"
     "Package {package} signatures do not match the previously installed version|"
     "Existing package {package} signatures do not match newer version|"
     "New package has a different signature: {package}",
     "An update must have the installed package's signers, or a lineage that links the two keys. "
     "That also holds for a package that was uninstalled with its data kept.",
     kSignLikeTheInstalled, kInstalling},
    {&kUpdateIncompatible, "",
     "The update does not fit the installed package, most often because another key signed it.",
     kSignLikeTheInstalled, kInstalling},

    {&kUidChanged, "Package {package} shared user changed from {installed} to {update}",
     kChangesSharedUser, kKeepTheSharedUser, kInstalling},
    {&kUidChanged, "Package {package} attempting to rejoin {shared user}",
     "The installed version is leaving its shared user through android:sharedUserMaxSdkVersion, "
     "and an update may not undo that.",
     "Keep android:sharedUserMaxSdkVersion as it was, or uninstall the package without -k.",
     kInstalling},
    {&kUidChanged, "",
     "The install would change the package's uid: it adds, drops or changes android:sharedUserId, "
     "or undoes android:sharedUserMaxSdkVersion. On Android 6, app data of another uid may have "
     "been left behind.",
     kKeepTheSharedUser, kInstalling},

    {&kBadSharedUserId,
     "Non-preload app {package} signed with platform signature and joining shared uid: "
     "{shared user}",
     "From API 35, on a build that is not debuggable, a package that has the platform's key and is "
     "not in the system image may not be in a shared user.",
     "Put it in the system image or on the device's allowlist for this, or take "
     "android:sharedUserId out.",
     kInstalling},
    {&kBadSharedUserId, "specifies bad sharedUserId name \"{shared user}\"",
     "A shared user's name needs a dot, and parts of letters, digits and underscores that start "
     "with a letter.",
     "Correct android:sharedUserId in the manifest.", kInstalling},
    {&kBadSharedUserId, "",
     "Either android:sharedUserId is no dotted name; or, from API 35, a package that has the "
     "platform's key and is not in the system image names a shared user. A static or SDK library "
     "may name none.",
     "Correct the name, put the package in the system image, or take android:sharedUserId out.",
     kInstalling},

    {&kInsufficientStorage,
     "Package {package} could not be assigned a valid UID|Creating shared user {shared user} "
     "failed",
     "No app id up to 19999 can be given out. An id that an uninstall frees waits for the next "
     "boot, so many installs use them up.",
     "Reboot the device. Freeing disk space does not help.", "shared-users.md#ids"},
    {&kInsufficientStorage, "",
     "Most often the disk is full. Android also says this when no app id up to 19999 is left, and "
     "then logs \"could not be assigned a valid UID\".",
     "Free some space; or, if the ids are used up, reboot.", "shared-users.md#ids"},

    {&kBadPackageName, "",
     "A package's name needs a dot, and parts of letters, digits and underscores that start with a "
     "letter.",
     "Correct the name in the manifest.", kInstalling},
    {&kNoCertificates, "", "The APK has no signature that this release can verify.",
     "Sign it with apksigner, and change nothing in it afterwards.", kInstalling},
    {&kDeleteFailed, "", "Most often the package is not installed, or is part of the system image.",
     "Look for its name in `pm list packages -u`. A system package can only be disabled, or "
     "uninstalled for one user.",
     "shared-users.md#uninstalling"},
};

}  // namespace

std::span<const Refusal> install_refusals() { return kInstallRefusals; }

}  // namespace uidspec
