// UserManager's boots, and what can be read from it.
#include "uidspec/users/user_manager.h"

#include <utility>

#include "users/dump.h"
#include "users/user_type_rules.h"

namespace uidspec::user_types {

Result<UserManager> UserManager::first_boot(ApiLevel api, const DeviceConfig& config) {
  if (api < kFirstUserTypesApi || api > kLastApi) {
    return fail(ErrorCode::kUsage,
                "user types are modelled for API 30 to 36, not " + std::to_string(api.value));
  }
  return UserManager(api, config);
}

// UserManagerService.fallbackToSingleUserLP.
UserManager::UserManager(ApiLevel api, const DeviceConfig& config)
    : api_(api), config_(config), ids_(last_user_id(api)) {
  User& system = users_[kUserSystem];
  system.type = config.headless ? UserType::kHeadlessSystem : UserType::kSystem;
  system.flags =
      users::kFlagSystem | users::kFlagPrimary | users::kFlagAdmin | users::kFlagInitialized;
  if (!config.headless) system.flags |= users::kFlagFull;
  if (!config.headless && has_main_user(api)) system.flags |= users::kFlagMain;
  count(system, Count::kIn);
}

// UserManagerService.readUserLP and cleanupPartialUsers. The ids that this boot removes stay
// retired until the next, and no profile goes with its parent.
void UserManager::reboot() {
  current_ = kUserSystem;
  std::set<UserId> on_disk;
  std::vector<UserId> doomed;
  for (auto& [id, user] : users_) {
    on_disk.insert(id);
    if (user.name == "") user.name.reset();  // An empty element has no text to read.
    if (id == kUserSystem) continue;
    if (user.partial || user.guest_to_remove || user.has(users::kFlagEphemeral)) {
      doomed.push_back(id);
    }
  }
  ids_ = users::UserIds(last_user_id(api_), std::move(on_disk));
  for (const UserId id : doomed) remove_record(users_.at(id), Stop::kCompletes);
}

bool UserManager::set_current(UserId id) {
  const User* user = find(id);
  if (user == nullptr || user->partial || user->has(users::kFlagProfile)) return false;
  current_ = id;
  return true;
}

void UserManager::set_restriction(UserId id, std::string_view key, bool value) {
  const User* user = find(id);
  if (user == nullptr || user->partial || !knows_restriction(key, api_)) return;
  if (value) {
    users_.at(id).restrictions.insert(valid_restriction(key, api_));
  } else {
    users_.at(id).restrictions.erase(key);
  }
}

const User* UserManager::find(UserId id) const {
  const auto found = users_.find(id);
  return found == users_.end() ? nullptr : &found->second;
}

bool UserManager::has_restriction(UserId id, std::string_view key) const {
  const User* user = find(id);
  return user != nullptr && user->restrictions.contains(key);
}

std::vector<UserId> UserManager::profiles_of(const User& parent) const {
  const auto group = profiles_by_group_.find(parent.profile_group.value_or(kUserNull));
  if (group == profiles_by_group_.end() || parent.has(users::kFlagProfile)) return {};
  return {group->second.begin(), group->second.end()};
}

std::optional<std::string> UserManager::shown_name(const User& user) const {
  if (user.name) return user.name;
  if (user.id == kUserSystem || (has_main_user(api_) && user.has(users::kFlagMain))) return "Owner";
  if (user.type == UserType::kGuest && names_a_nameless_guest(api_)) return "Guest";
  return std::nullopt;
}

// The `list` command of UserManagerService's shell.
std::string UserManager::list_users() const {
  std::string text = "Users:\n";
  for (const auto& [id, user] : users_) {
    if (user.partial) continue;
    text += "\t" + users::describe_user(id, shown_name(user), user.flags);
    text += id == kUserSystem || id == current_ ? " running\n" : "\n";
  }
  return text;
}

// getAliveUsersExcludingGuestsCountLU, getMainUserIdUnchecked, getNumberOfUsersOfType and
// getProfileIdsLU.
void UserManager::count(const User& user, Count direction) {
  if (user.partial) return;
  const int change = direction == Count::kIn ? 1 : -1;
  if (user.type != UserType::kGuest) non_guests_ += change;
  if (user.has(users::kFlagMain)) main_users_ += change;
  if (!user.guest_to_remove) unmarked_of_type_[user.type] += change;
  if (!user.has(users::kFlagProfile) || !user.profile_group) return;
  if (direction == Count::kIn) {
    profiles_by_group_[*user.profile_group].insert(user.id);
  } else {
    profiles_by_group_[*user.profile_group].erase(user.id);
  }
}

}  // namespace uidspec::user_types
