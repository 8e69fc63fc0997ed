// How UserManager creates a user, and why it may refuse to.
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "uidspec/users/user_manager.h"
#include "users/user_type_rules.h"

namespace uidspec::user_types {
namespace {

// UserManagerService.checkUserTypeConsistency.
bool is_consistent(std::int32_t flags) {
  const auto at_most_one_of = [flags](std::int32_t mask) {
    return std::popcount(static_cast<std::uint32_t>(flags & mask)) <= 1;
  };
  return at_most_one_of(users::kFlagGuest | users::kFlagDemo | users::kFlagRestricted |
                        users::kFlagProfile) &&
         at_most_one_of(users::kFlagProfile | users::kFlagFull);
}

// UserInfo.canHaveProfile.
bool can_have_profile(const User& user, ApiLevel api, const DeviceConfig& config) {
  if (user.has(users::kFlagProfile) || user.type == UserType::kGuest ||
      user.type == UserType::kRestricted) {
    return false;
  }
  if (user.has(users::kFlagDemo) && !demo_user_can_have_profile(api)) return false;
  if (has_main_user(api)) return user.has(users::kFlagMain);
  return config.headless ? user.id != kUserSystem : user.id == kUserSystem;
}

// UserManagerService.truncateString. A character that would be cut in half is left out.
std::string truncated_name(const std::string& name) {
  std::size_t units = 0;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const int leading_ones = std::countl_one(static_cast<unsigned char>(name[at]));
    if (leading_ones == 1) continue;  // Inside a character.
    units += leading_ones == 4 ? 2 : 1;
    if (units > kMaxNameLength) return name.substr(0, at);
  }
  return name;
}

}  // namespace

// UserManagerService.createUserInternal and createUserInternalUncheckedNoTracing.
tl::expected<User, Refusal> UserManager::create_user(const NewUser& request, UserId caller) {
  const auto refuse = [](Refusal refusal) { return tl::unexpected<Refusal>(refusal); };
  const TypeDetails* type = find_type(request.type, api_);
  if (is_barred_from_adding(type, request.flags, caller)) {
    return refuse(has_user_restricted_error(api_) ? Refusal::kUserRestricted : Refusal::kUnknown);
  }

  const Refusal bad_type = throws_for_a_bad_type(api_) ? Refusal::kUnknown : Refusal::kNull;
  if (type == nullptr) return refuse(bad_type);
  User user{.name = request.name,
            .type = type->type,
            .flags = request.flags | default_flags(*type, config_)};
  if (!is_consistent(user.flags) || user.has(users::kFlagSystem)) return refuse(bad_type);
  if (!is_enabled(user.type, config_)) return refuse(Refusal::kDisabledUser);

  const User* parent = find(request.parent);
  if (request.parent != kUserNull && parent == nullptr) return refuse(Refusal::kUnknown);
  if (!has_room_for(*type, user.flags, parent)) return refuse(Refusal::kMaxUsers);
  if (user.type == UserType::kPrivate && has_restriction(request.parent, kNoAddPrivateProfile)) {
    return refuse(Refusal::kPrivateProfile);
  }
  if (user.type == UserType::kRestricted && request.parent != kUserSystem) {
    return refuse(Refusal::kUnknown);
  }

  const std::optional<UserId> id = next_available_id();
  if (!id) return refuse(Refusal::kNoIdAvailable);
  user.id = *id;
  user.serial = next_serial_++;
  if (user.name && truncates_names(api_)) user.name = truncated_name(*user.name);
  if (parent != nullptr) attach_to_parent(user, users_.at(request.parent));
  if (user.has(users::kFlagEphemeral) && has_ephemeral_on_create(api_)) {
    user.flags |= users::kFlagEphemeralOnCreate;
  }
  count(user, Count::kIn);
  return users_[*id] = std::move(user);
}

// The calls of enforceUserRestriction. `type` is null for an unknown type.
bool UserManager::is_barred_from_adding(const TypeDetails* type, std::int32_t flags,
                                        UserId caller) const {
  const bool has_own_key = type != nullptr && knows_restriction(type->add_restriction, api_);
  if (has_restriction(caller, has_own_key ? type->add_restriction : kNoAddUser)) return true;
  return checks_no_grant_admin(api_) && (flags & users::kFlagAdmin) != 0 &&
         has_restriction(caller, kNoGrantAdmin);
}

// Every check that ends in USER_OPERATION_ERROR_MAX_USERS.
bool UserManager::has_room_for(const TypeDetails& type, std::int32_t flags,
                               const User* parent) const {
  if (allows_one_main_user(api_) && (flags & users::kFlagMain) != 0 && main_users_ > 0) {
    return false;
  }
  if (type.limit == TypeDetails::Limit::kOnePerDevice) {  // canAddMoreUsersOfType.
    const auto existing = unmarked_of_type_.find(type.type);
    if (existing != unmarked_of_type_.end() && existing->second > 0) return false;
  }
  if (is_user_limit_reached_for(type.type)) return false;
  return type.limit != TypeDetails::Limit::kOnePerParent || can_add_profile_to(parent, type.type);
}

// isUserLimitReached, and the types that it does not bind.
bool UserManager::is_user_limit_reached_for(UserType type) const {
  if (type == UserType::kGuest || type == UserType::kDemo) return false;
  if (type == UserType::kClone && !clones_obey_the_user_limit(api_)) return false;
  if (type == UserType::kManaged && non_guests_ == 1) return false;
  return non_guests_ >= config_.max_users;
}

// canAddMoreProfilesToUser.
bool UserManager::can_add_profile_to(const User* parent, UserType type) const {
  if (type == UserType::kManaged && !config_.managed_users) return false;
  if (parent == nullptr || !can_have_profile(*parent, api_, config_)) return false;
  for (const UserId profile : profiles_of(*parent)) {
    if (users_.at(profile).type == type) return false;
  }
  return true;
}

// getNextAvailableId. A retirement may be forgotten while its user's removal is still stalled.
std::optional<UserId> UserManager::next_available_id() {
  std::optional<UserId> id = ids_.take();
  while (id && users_.contains(*id)) id = ids_.take();
  return id;
}

// What createUserInternalUncheckedNoTracing does if there is a parent.
void UserManager::attach_to_parent(User& user, User& parent) {
  user.flags |= parent.flags & users::kFlagEphemeral;
  if (user.has(users::kFlagProfile)) {
    if (!parent.profile_group) parent.profile_group = parent.id;
    user.profile_group = parent.profile_group;
  } else if (user.type == UserType::kRestricted) {
    user.restricted_parent = parent.restricted_parent = parent.id;
  }
}

}  // namespace uidspec::user_types
