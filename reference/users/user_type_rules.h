// The user types, and all that differs between Android 11 and 16 (API 30 to 36).
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "uidspec/users/user_manager.h"

namespace uidspec::user_types {

// UserManager.DISALLOW_*.
inline constexpr std::string_view kNoAddUser = "no_add_user";
inline constexpr std::string_view kNoAddManagedProfile = "no_add_managed_profile";
inline constexpr std::string_view kNoAddCloneProfile = "no_add_clone_profile";
inline constexpr std::string_view kNoAddPrivateProfile = "no_add_private_profile";
inline constexpr std::string_view kNoGrantAdmin = "no_grant_admin";
inline constexpr std::string_view kNoRemoveUser = "no_remove_user";
inline constexpr std::string_view kNoRemoveManagedProfile = "no_remove_managed_profile";

// UserRestrictionsUtils.isValidRestriction: the model's own copy of `key`, or empty.
std::string_view valid_restriction(std::string_view key, ApiLevel api);

// UserTypeDetails.
struct TypeDetails {
  enum class Limit { kNone, kOnePerDevice, kOnePerParent };

  UserType type;
  std::string_view name;
  int first_api;
  std::int32_t flags;
  Limit limit = Limit::kNone;
  std::string_view add_restriction = kNoAddUser;  // kNoAddUser on a level that lacks it.
};

// UserTypeFactory.getUserTypes. Null if `api` has no such type.
const TypeDetails* find_type(std::string_view name, ApiLevel api);

// UserTypeDetails.getDefaultUserInfoFlags and isEnabled.
std::int32_t default_flags(const TypeDetails& type, const DeviceConfig& config);
bool is_enabled(UserType type, const DeviceConfig& config);

// Android 13.
constexpr bool clones_obey_the_user_limit(ApiLevel api) { return api >= ApiLevel{33}; }
constexpr bool has_detailed_remove_results(ApiLevel api) { return api >= ApiLevel{33}; }
constexpr bool names_a_nameless_guest(ApiLevel api) { return api >= ApiLevel{33}; }

// Android 14.
constexpr bool has_main_user(ApiLevel api) { return api >= ApiLevel{34}; }
constexpr bool throws_for_a_bad_type(ApiLevel api) { return api >= ApiLevel{34}; }
constexpr bool has_ephemeral_on_create(ApiLevel api) { return api >= ApiLevel{34}; }
constexpr bool removes_profiles_before_checking(ApiLevel api) { return api == ApiLevel{34}; }

// Android 15.
constexpr bool allows_one_main_user(ApiLevel api) { return api >= ApiLevel{35}; }
constexpr bool truncates_names(ApiLevel api) { return api >= ApiLevel{35}; }
constexpr bool repeated_removal_succeeds(ApiLevel api) { return api >= ApiLevel{35}; }
constexpr bool removes_profiles_after_checking(ApiLevel api) { return api >= ApiLevel{35}; }
constexpr bool removes_highest_profile_first(ApiLevel api) { return api >= ApiLevel{35}; }

// Android 16.
constexpr bool has_user_restricted_error(ApiLevel api) { return api >= ApiLevel{36}; }
constexpr bool checks_no_grant_admin(ApiLevel api) { return api >= ApiLevel{36}; }
constexpr bool demo_user_can_have_profile(ApiLevel api) { return api < ApiLevel{36}; }
constexpr bool can_always_remove_private_space(ApiLevel api) { return api >= ApiLevel{36}; }

// The id below UserManagerService.MAX_USER_ID, which Android 15 lowered by one.
constexpr UserId last_user_id(ApiLevel api) { return UserId{api >= ApiLevel{35} ? 21472 : 21473}; }

// UserManager.MAX_USER_NAME_LENGTH, in UTF-16 units.
inline constexpr std::size_t kMaxNameLength = 100;

}  // namespace uidspec::user_types
