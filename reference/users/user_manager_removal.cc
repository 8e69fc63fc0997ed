// How UserManager removes a user, at once or at the next boot.
#include <algorithm>
#include <vector>

#include "uidspec/users/user_manager.h"
#include "users/user_type_rules.h"

namespace uidspec::user_types {

// UserManagerService.removeUser, removeUserWithProfilesUnchecked and removeUserUnchecked.
bool UserManager::remove_user(UserId id, UserId caller, Stop stop) {
  if (is_barred_from_removing(id, caller) || !users_.contains(id)) return false;
  User& user = users_.at(id);
  if (removes_profiles_before_checking(api_)) remove_profiles_of(user, stop);
  if (id == kUserSystem || id == current_ || is_permanent(user)) return false;
  if (user.partial) return repeated_removal_succeeds(api_);
  if (removes_profiles_after_checking(api_)) remove_profiles_of(user, stop);
  remove_record(user, stop);
  return true;
}

// UserManagerService.removeUserWhenPossible.
std::optional<RemoveResult> UserManager::remove_when_possible(UserId id, UserId caller) {
  if (!has_remove_when_possible(api_)) return std::nullopt;
  const bool is_detailed = has_detailed_remove_results(api_);
  const auto error = [is_detailed](RemoveResult detail) {
    return is_detailed ? detail : RemoveResult::kError;
  };
  if (is_barred_from_removing(id, caller)) return error(RemoveResult::kErrorUserRestriction);
  if (id == kUserSystem) return error(RemoveResult::kErrorSystemUser);
  if (!users_.contains(id)) return error(RemoveResult::kErrorUserNotFound);
  User& user = users_.at(id);
  if (is_permanent(user)) return RemoveResult::kErrorMainUserPermanentAdmin;
  if (user.partial && !repeated_removal_succeeds(api_)) return RemoveResult::kAlreadyBeingRemoved;
  if (id == current_) {
    user.flags |= users::kFlagEphemeral;
    return is_detailed ? RemoveResult::kDeferred : RemoveResult::kSetEphemeral;
  }
  remove_user(id, caller);
  return RemoveResult::kRemoved;
}

// UserManagerService.markGuestForDeletion.
bool UserManager::mark_guest_for_deletion(UserId id, UserId caller) {
  if (has_restriction(caller, kNoRemoveUser) || !users_.contains(id)) return false;
  User& user = users_.at(id);
  if (user.partial || user.type != UserType::kGuest) return false;
  count(user, Count::kOut);
  user.guest_to_remove = true;
  user.flags |= users::kFlagDisabled;
  count(user, Count::kIn);
  return true;
}

// UserManagerService.getUserRemovalRestriction.
bool UserManager::is_barred_from_removing(UserId id, UserId caller) const {
  const User* user = find(id);
  const auto is = [user](UserType type) { return user != nullptr && user->type == type; };
  if (is(UserType::kPrivate) && can_always_remove_private_space(api_)) return false;
  return has_restriction(caller, is(UserType::kManaged) ? kNoRemoveManagedProfile : kNoRemoveUser);
}

// UserManagerService.isNonRemovableMainUser.
bool UserManager::is_permanent(const User& user) const {
  return has_main_user(api_) && user.has(users::kFlagMain) && config_.permanent_main;
}

// The loop of removeUserWithProfilesUnchecked. It means to make a profile that cannot go ephemeral,
// but looks the record up by the parent's id.
void UserManager::remove_profiles_of(User& parent, Stop stop) {
  std::vector<UserId> profiles = profiles_of(parent);
  if (removes_highest_profile_first(api_)) std::reverse(profiles.begin(), profiles.end());
  for (const UserId id : profiles) {
    User& profile = users_.at(id);
    if (is_permanent(profile)) {
      parent.flags |= users::kFlagEphemeral;
    } else {
      remove_record(profile, stop);
    }
  }
}

// The end of removeUserUnchecked and, once the user has stopped, removeUserState.
void UserManager::remove_record(User& user, Stop stop) {
  const UserId id = user.id;
  count(user, Count::kOut);
  ids_.retire(id);
  user.partial = true;
  user.flags |= users::kFlagDisabled;
  if (stop == Stop::kCompletes) users_.erase(id);
}

}  // namespace uidspec::user_types
