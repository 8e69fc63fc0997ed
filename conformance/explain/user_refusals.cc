// The messages are those of UserManagerService and PackageManagerShellCommand on API 30 to 36.
#include "explain/refusals.h"

namespace uidspec {
namespace {

constexpr std::string_view kOperation = "USER_OPERATION_ERROR_";
constexpr ErrorName kUnknownError{"", "USER_OPERATION_ERROR_UNKNOWN", 1};
constexpr ErrorName kLowStorage{"", "USER_OPERATION_ERROR_LOW_STORAGE", 5};
constexpr ErrorName kMaxUsers{kOperation, "MAX_USERS", 6};
constexpr ErrorName kDisabledUser{kOperation, "DISABLED_USER", 8};
constexpr ErrorName kPrivateProfile{kOperation, "PRIVATE_PROFILE", 9};
constexpr ErrorName kUserRestricted{kOperation, "USER_RESTRICTED", 10};

constexpr std::string_view kRemoval = "REMOVE_RESULT_";
constexpr ErrorName kRemovalRestricted{kRemoval, "ERROR_USER_RESTRICTION"};
constexpr ErrorName kUserNotFound{kRemoval, "ERROR_USER_NOT_FOUND"};
constexpr ErrorName kSystemUser{kRemoval, "ERROR_SYSTEM_USER"};
constexpr ErrorName kPermanentMain{kRemoval, "ERROR_MAIN_USER_PERMANENT_ADMIN"};
constexpr ErrorName kAlreadyRemoving{kRemoval, "ALREADY_BEING_REMOVED"};

constexpr std::string_view kCreating = "user-types.md#creating";
constexpr std::string_view kRemoving = "user-types.md#removing";

constexpr std::string_view kLiftIt =
    "Whoever set the restriction, often a device or profile owner, must lift it. `dumpsys user` "
    "shows each user's.";
constexpr std::string_view kMakeRoom =
    "Remove a user that `pm list users` shows. `pm get-max-users` prints the limit.";

constexpr Refusal kUserRefusals[] = {
    {&kMaxUsers, "Cannot add more profiles of type {type} for user {parent}",
     "A parent may have one profile of each type. Android says the same if this user may have no "
     "profiles (from API 34 only the main user may), if the device has no managed users, or if it "
     "is at its user limit.",
     "Remove the parent's profile of that type, or name the main user with --profileOf. "
     "`pm list users` and `pm get-max-users` show whether the device is full.",
     kCreating},
    {&kMaxUsers, "Cannot add more users of type {type}. Maximum number of that type already exists",
     "A device has one guest and one communal profile at most.",
     "Remove the user of that type first.", kCreating},
    {&kMaxUsers, "Maximum user limit is reached",
     "The device has as many users as it may. User 0 and profiles count; guests do not.", kMakeRoom,
     kCreating},
    {&kMaxUsers, "Cannot add user with FLAG_MAIN as main user already exists",
     "From API 35 a device has one main user at most.", "Leave out FLAG_MAIN.", kCreating},
    {&kMaxUsers, "",
     "A limit is reached: that of all users, or of one guest, one main user, or one profile of a "
     "type for each parent. Or the parent may have no profiles.",
     kMakeRoom, kCreating},

    {&kDisabledUser, "Cannot add a user of disabled type {type}|",
     "The device has turned this user type off, as a low-RAM one does private space. API 33 and 34 "
     "report it as MAX_USERS (code 6).",
     "Choose another type; only the device's build can turn this one on.", kCreating},
    {&kPrivateProfile, "Cannot add profile of type {type} for user {parent}|",
     "The parent may not have a private space. It has the restriction no_add_private_profile, or "
     "the device is of a kind that has none.",
     kLiftIt, kCreating},
    {&kUserRestricted,
     "Cannot add user: {restriction} is enabled|Cannot create ADMIN user: {restriction} is "
     "enabled|",
     "A restriction on the caller's user forbids this creation. Before API 36 Android reports it "
     "as UNKNOWN (code 1).",
     kLiftIt, kCreating},

    {&kUnknownError, "Cannot create user of invalid user type: {type}",
     "This release has no such user type.",
     "Spell the type in full, as in android.os.usertype.profile.MANAGED. Clone profiles need API "
     "31, and private ones 35.",
     kCreating},
    {&kUnknownError, "Flags ({flags}) and userTypeDetails ({type}) are inconsistent",
     "The flags contradict the type. A user is not both FULL and PROFILE, and is at most one of "
     "GUEST, RESTRICTED, DEMO and PROFILE.",
     "Leave out those flags; the type brings its own.", kCreating},
    {&kUnknownError, "Flags ({flags}) indicated SYSTEM user, which cannot be created",
     "User 0 is the only system user.", "Choose another type, and leave out FLAG_SYSTEM.",
     kCreating},
    {&kUnknownError, "Cannot find user data for parent user {parent}", "The parent does not exist.",
     "Name one of the users that `pm list users` shows.", kCreating},
    {&kUnknownError, "Cannot add restricted profile",
     "The parent of a restricted profile must be user 0.", "Pass --profileOf 0.", kCreating},
    {&kUnknownError, "",
     "The type or the parent does not exist, the flags contradict the type, or, before API 36, a "
     "restriction such as no_add_user binds the caller.",
     "`logcat -s UserManagerService` has the reason.", kCreating},
    {&kLowStorage, "Cannot add user. Not enough space on disk|",
     "No user is created while storage is low.", "Free some space.", kCreating},
    {nullptr, "No user id available!",
     "Every user id up to about 21473 is in use, or among the latest 100 that were removed.",
     "Remove some users and reboot.", kCreating},

    {&kRemovalRestricted, "Cannot remove user. {restriction} is enabled|",
     "A restriction on the caller's user forbids the removal: no_remove_managed_profile for a work "
     "profile, and else no_remove_user.",
     kLiftIt, kRemoving},
    {&kUserNotFound, ", invalid user id provided|", "There is no such user to remove.",
     "Name one of the users that `pm list users` shows.", kRemoving},
    {&kSystemUser, "System user cannot be removed|system user cannot be removed|",
     "User 0 is never removed.", "Name another user. Only a factory reset clears user 0.",
     kRemoving},
    {&kPermanentMain,
     "cannot be removed when it's a permanent admin user|"
     "user {user} is a permanent admin main user|",
     "On this device the main user is a permanent admin, and is never removed.",
     "Name another user. Only the device's build can change this.", kRemoving},
    {&kAlreadyRemoving, "is already scheduled for removal|user {user} is already being removed|",
     "The user's removal has begun, and ends once the user has stopped.",
     "Wait, or reboot, which finishes it.", kRemoving},
    {nullptr,
     "Current user cannot be removed|Target user of an ongoing user switch cannot be removed",
     "The user in the foreground is not removed.",
     "Switch to another user first, with `am switch-user`.", kRemoving},

    // All that `pm` says of some of the above.
    {nullptr, "couldn't create User",
     "`pm` does not say why. Most often a limit is reached or a restriction binds the caller.",
     "`logcat -s UserManagerService` has the reason.", kCreating, /*is_summary=*/true},
    {nullptr, "couldn't remove user id {user}|couldn't remove or mark ephemeral user id {user}",
     "`pm` does not say why. The user is user 0, current, unknown or a permanent main user, or a "
     "restriction such as no_remove_user binds the caller.",
     "`logcat -s UserManagerService` has the reason.", kRemoving, /*is_summary=*/true},
};

}  // namespace

std::span<const Refusal> user_refusals() { return kUserRefusals; }

}  // namespace uidspec
