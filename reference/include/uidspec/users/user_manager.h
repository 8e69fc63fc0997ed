// The user and profile records of Android 11 to 16 (API 30 to 36): UserManagerService with its user
// types. docs/user-types.md states the rules.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <vector>

#include "uidspec/ids/ranges.h"
#include "uidspec/ids/types.h"
#include "uidspec/result.h"
#include "uidspec/users/flags.h"
#include "uidspec/users/user_ids.h"

namespace uidspec::user_types {

// Android 11 brought user types.
inline constexpr ApiLevel kFirstUserTypesApi{30};

// UserManager.USER_TYPE_*.
enum class UserType {
  kSystem,
  kHeadlessSystem,
  kSecondary,
  kGuest,
  kDemo,
  kRestricted,
  kManaged,
  kClone,
  kPrivate,
  kCommunal,
  kSupervising,
};

struct DeviceConfig {
  std::int32_t max_users = 4;     // UserManager.getMaxSupportedUsers.
  bool managed_users = true;      // PackageManager.FEATURE_MANAGED_USERS.
  bool headless = false;          // UserManager.isHeadlessSystemUserMode.
  bool ephemeral_guests = false;  // config_guestUserEphemeral.
  bool permanent_main = false;    // config_isMainUserPermanentAdmin.
  bool communal = false;          // UserManager.isCommunalProfileEnabled.
  bool low_ram = false;           // ActivityManager.isLowRamDeviceStatic.
};

// android.content.pm.UserInfo, with the user's restrictions.
struct User {
  bool has(std::int32_t flag) const { return (flags & flag) != 0; }
  friend bool operator==(const User&, const User&) = default;

  UserId id;
  std::int32_t serial = 0;
  std::optional<std::string> name;  // As stored; see UserManager::shown_name.
  UserType type = UserType::kSecondary;
  std::int32_t flags = 0;  // users::kFlag*.
  std::optional<UserId> profile_group;
  std::optional<UserId> restricted_parent;
  bool partial = false;  // Its removal has begun and not ended.
  bool guest_to_remove = false;
  std::set<std::string_view> restrictions;  // The keys that are true. The text is static.
};

// The arguments of UserManagerService.createUserInternal.
struct NewUser {
  std::optional<std::string> name;  // UTF-8.
  std::string type;                 // Without "android.os.usertype.": "profile.MANAGED".
  std::int32_t flags = 0;
  UserId parent = kUserNull;
};

// Why no user was created: UserManager.USER_OPERATION_ERROR_*, but for the last two.
enum class Refusal {
  kUnknown,
  kMaxUsers,
  kDisabledUser,
  kPrivateProfile,
  kUserRestricted,
  kNull,           // Android returns null and gives no reason.
  kNoIdAvailable,  // Android throws IllegalStateException.
};

// UserManager.REMOVE_RESULT_*. kSetEphemeral and kError are those of API 31 and 32.
enum class RemoveResult {
  kRemoved,
  kDeferred,
  kSetEphemeral,
  kAlreadyBeingRemoved,
  kError,
  kErrorUserRestriction,
  kErrorSystemUser,
  kErrorUserNotFound,
  kErrorMainUserPermanentAdmin,
};

// Whether the activity manager ever finishes stopping a user that is being removed. If it does not,
// the record stays, partial, until the next boot.
enum class Stop { kCompletes, kStalls };

// Android's names without their prefixes: "full.GUEST", "MAX_USERS", "DEFERRED".
std::string_view name_of(UserType type);
std::string_view name_of(Refusal refusal);
std::string_view name_of(RemoveResult result);

// Whether `key` is one of the restrictions on adding and removing users that `api` has.
bool knows_restriction(std::string_view key, ApiLevel api);

// Android 12 added removeUserOrSetEphemeral, which Android 13 renamed to removeUserWhenPossible.
inline constexpr ApiLevel kFirstRemoveWhenPossibleApi{31};
constexpr bool has_remove_when_possible(ApiLevel api) { return api >= kFirstRemoveWhenPossibleApi; }

struct TypeDetails;

// One device. Each call is complete when it returns. `caller` is the user that the calling process
// runs in, whose restrictions apply; it holds every permission. Not thread-safe.
class UserManager {
 public:
  // A device with only user 0, which is current. kUsage for a level outside 30 to 36.
  static Result<UserManager> first_boot(ApiLevel api, const DeviceConfig& config = {});

  // createUserInternal: the new user. A refusal changes nothing.
  tl::expected<User, Refusal> create_user(const NewUser& request, UserId caller = kUserSystem);

  // removeUser: whether the removal is under way. On API 34 a refusal may still have removed the
  // user's profiles.
  bool remove_user(UserId id, UserId caller = kUserSystem, Stop stop = Stop::kCompletes);

  // removeUserWhenPossible: the current user is left for the next boot to remove. None on a level
  // that lacks the call.
  std::optional<RemoveResult> remove_when_possible(UserId id, UserId caller = kUserSystem);

  // markGuestForDeletion: makes room for a new guest; the next boot removes this one.
  bool mark_guest_for_deletion(UserId id, UserId caller = kUserSystem);

  // Stands for a finished switch. False for a profile, and for a partial or missing user.
  bool set_current(UserId id);

  // setUserRestriction. Does nothing for a partial or missing user, or unless knows_restriction.
  void set_restriction(UserId id, std::string_view key, bool value);

  // Boots again, which removes the partial, marked and ephemeral users.
  void reboot();

  ApiLevel api() const { return api_; }
  const DeviceConfig& config() const { return config_; }
  UserId current_user() const { return current_; }

  // Every user, partial ones included, and one of them or null. Valid until the next call that is
  // not const.
  const std::map<UserId, User>& users() const { return users_; }
  const User* find(UserId id) const;

  // hasUserRestriction.
  bool has_restriction(UserId id, std::string_view key) const;

  // getProfileIds, less `parent` itself: the profiles of its group that are not partial, by id.
  // None if it is a profile itself.
  std::vector<UserId> profiles_of(const User& parent) const;

  // userWithName: the stored name, or the one that Android shows in place of null.
  std::optional<std::string> shown_name(const User& user) const;

  // The output of `pm list users`.
  std::string list_users() const;

 private:
  UserManager(ApiLevel api, const DeviceConfig& config);

  bool is_barred_from_adding(const TypeDetails* type, std::int32_t flags, UserId caller) const;
  bool has_room_for(const TypeDetails& type, std::int32_t flags, const User* parent) const;
  bool is_user_limit_reached_for(UserType type) const;
  bool can_add_profile_to(const User* parent, UserType type) const;
  std::optional<UserId> next_available_id();
  static void attach_to_parent(User& user, User& parent);

  bool is_barred_from_removing(UserId id, UserId caller) const;
  bool is_permanent(const User& user) const;
  void remove_profiles_of(User& parent, Stop stop);
  void remove_record(User& user, Stop stop);

  // Android counts the users that are not partial by going through them all. Here each is counted
  // in when it is added and out before it changes or goes.
  enum class Count { kIn, kOut };
  void count(const User& user, Count direction);

  ApiLevel api_;
  DeviceConfig config_;
  std::map<UserId, User> users_;
  UserId current_ = kUserSystem;
  std::int32_t next_serial_ = users::kFirstUserId;
  users::UserIds ids_;
  int non_guests_ = 0;
  int main_users_ = 0;
  std::map<UserType, int> unmarked_of_type_;
  std::map<UserId, std::set<UserId>> profiles_by_group_;
};

}  // namespace uidspec::user_types
