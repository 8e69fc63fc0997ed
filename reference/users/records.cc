#include "users/records.h"

#include <limits>
#include <utility>

namespace uidspec::users {
namespace {

// Android 6 searches for an id without a limit, so it never takes a retired one.
constexpr UserId kNoLastId{std::numeric_limits<std::int32_t>::max()};

}  // namespace

Records::Records(Device& device, Queue& queue) : device_(device), queue_(queue), ids_(kNoLastId) {
  // initDefaultGuestRestrictions runs first, so the file can override these two but not drop them.
  Restrictions guest_defaults = device_.disk.guest_defaults();
  guest_defaults.insert({{"no_outgoing_calls", true}, {"no_sms", true}});
  set_guest_defaults(std::move(guest_defaults));

  std::set<UserId> kept;
  for (auto& [info, restrictions] : device_.disk.load()) {
    restrictions_[info.id] = std::move(restrictions);
    if (info.partial || info.guest_to_remove) {
      device_.disk.erase(info.id);
    } else {
      users_[info.id] = info;
      kept.insert(info.id);
    }
  }
  ids_ = UserIds(kNoLastId, std::move(kept));
  note_login(kUserSystem);
}

const UserInfo* Records::find(UserId user) const {
  const auto found = users_.find(user);
  return found == users_.end() ? nullptr : &found->second;
}

std::vector<const UserInfo*> Records::profiles(UserId user) const {
  std::vector<const UserInfo*> group;
  const UserInfo* self = find(user);
  if (self == nullptr) return group;
  for (const auto& [id, other] : users_) {
    const bool related = self->profile_group && other.profile_group == self->profile_group;
    if ((id == user || related) && !other.partial) group.push_back(&other);
  }
  return group;
}

Restrictions Records::restrictions(UserId user) const {
  const auto found = restrictions_.find(user);
  return found == restrictions_.end() ? Restrictions{} : found->second;
}

bool Records::is_restricted(UserId user, std::string_view key) const {
  const auto held = restrictions_.find(user);
  if (held == restrictions_.end()) return false;
  const auto entry = held->second.find(key);
  return entry != held->second.end() && entry->second;
}

std::optional<UserInfo> Records::create(std::optional<std::string> name, std::int32_t flags,
                                        Group group, UserId creator) {
  UserInfo user{.name = std::move(name), .flags = flags};
  if (is_restricted(creator, "no_add_user") || device_.config.low_ram || !has_room_for(user)) {
    return std::nullopt;
  }
  user.id = ids_.take().value();
  user.serial = device_.disk.enlist(user.id);
  if (clock_is_set()) user.created = device_.now;
  if (group == Group::kOwners) {
    user.profile_group = kUserSystem;
    if (!std::exchange(users_[kUserSystem].profile_group, kUserSystem)) write_later(kUserSystem);
  }
  users_[user.id] = user;
  restrictions_[user.id] = {};
  write_later(user.id);
  device_.broadcast(Action::kUserAdded, kUserAll, user.id);
  return user;
}

// isUserLimitReachedLocked, canAddMoreManagedProfiles and findCurrentGuestUserLocked.
bool Records::has_room_for(const UserInfo& user) const {
  int non_guests = 0;
  int managed_profiles = 0;
  for (const auto& [id, other] : users_) {
    if (other.partial) continue;
    if (other.has(kFlagManagedProfile)) ++managed_profiles;
    if (!other.has(kFlagGuest)) {
      ++non_guests;
    } else if (user.has(kFlagGuest) && !other.guest_to_remove) {
      return false;
    }
  }
  const bool below_limit = non_guests < device_.config.max_users;
  if (user.has(kFlagManagedProfile)) {
    return managed_profiles < device_.rules.max_managed_profiles &&
           (below_limit || non_guests == 1);
  }
  return below_limit || user.has(kFlagGuest);
}

void Records::restrict_new_guest(UserId guest) {
  Restrictions& restrictions = restrictions_[guest] = guest_defaults_;
  restrictions["no_sms"] = true;
  restrictions["no_install_unknown_sources"] = true;
  restrictions.erase(std::string(device_.rules.system_controlled_restriction));
}

Result<void> Records::set_restriction(UserId user, std::string_view key, bool value) {
  if (key == device_.rules.system_controlled_restriction) return {};
  if (!restrictions_.contains(user)) {
    return fail(ErrorCode::kNullPointer, "there is no user " + std::to_string(user.value));
  }
  restrictions_[user][std::string(key)] = value;
  if (users_.contains(user)) {
    write_later(user);
  } else if (!queue_.contains(Work::kWriteUser)) {
    // Android schedules a write of null, which Handler.hasMessages takes to match any write.
    queue_.post(
        Work::kWriteUser, [this] { queue_.crash(); }, device_.rules.write_delay);
  }
  return {};
}

void Records::set_guest_defaults(Restrictions restrictions) {
  guest_defaults_ = std::move(restrictions);
  device_.disk.save_guest_defaults(guest_defaults_);
}

bool Records::may_remove(UserId user, UserId remover) const {
  return !is_restricted(remover, "no_remove_user") && user != kUserSystem &&
         users_.contains(user) && !users_.at(user).partial;
}

bool Records::mark_guest(UserId user, UserId remover) {
  if (!may_remove(user, remover) || !users_[user].has(kFlagGuest)) return false;
  users_[user].guest_to_remove = true;
  disable_and_write(users_[user]);
  return true;
}

bool Records::begin_removal(UserId user, UserId remover) {
  if (!may_remove(user, remover)) return false;
  UserInfo& info = users_[user];
  info.partial = true;
  disable_and_write(info);
  if (info.profile_group && info.has(kFlagManagedProfile)) {
    device_.broadcast(Action::kManagedProfileRemoved, *info.profile_group, user);
  }
  return true;
}

void Records::disable_and_write(UserInfo& user) {
  user.flags |= kFlagDisabled;
  device_.disk.save(user, restrictions(user.id));
}

void Records::finish_removal(UserId user) {
  device_.broadcast(Action::kUserRemoved, kUserAll, user);
  queue_.post(Work::kRemovedDone, [this, user] {
    // The receiver leaves removeUserStateLocked to a new thread.
    queue_.post(Work::kDeleteUser, [this, user] {
      users_.erase(user);
      device_.disk.erase(user);
    });
  });
}

void Records::make_initialized(UserId user) {
  if (users_[user].has(kFlagInitialized)) return;
  users_[user].flags |= kFlagInitialized;
  write_later(user);
}

void Records::note_login(UserId user) {
  if (!users_.contains(user) || users_[user].partial || !clock_is_set()) return;
  users_[user].last_logged_in = device_.now;
  write_later(user);
}

// scheduleWriteUserLocked: a write that is already queued keeps its time and takes the change.
void Records::write_later(UserId user) {
  if (!unwritten_.insert(user).second) return;
  const auto write = [this, user] {
    unwritten_.erase(user);
    if (const UserInfo* info = find(user)) device_.disk.save(*info, restrictions(user));
  };
  queue_.post(Work::kWriteUser, write, device_.rules.write_delay);
}

}  // namespace uidspec::users
