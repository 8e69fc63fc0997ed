// Who exists: the state of UserManagerService during one boot. Permissions are checked above it.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/result.h"
#include "uidspec/users/types.h"
#include "uidspec/users/user_ids.h"
#include "users/device.h"
#include "users/queue.h"

namespace uidspec::users {

class Records {
 public:
  // The service's constructor and systemReady: reads the files and purges what was to be removed.
  Records(Device& device, Queue& queue);
  Records(const Records&) = delete;  // Queued work points at this object.
  Records& operator=(const Records&) = delete;

  const std::map<UserId, UserInfo>& all() const { return users_; }

  // getUserInfo. Null for an unknown user.
  const UserInfo* find(UserId user) const;

  // getProfiles: `user` and the rest of its profile group by id, less those being removed.
  std::vector<const UserInfo*> profiles(UserId user) const;

  // getUserRestrictions and hasUserRestriction.
  Restrictions restrictions(UserId user) const;
  bool is_restricted(UserId user, std::string_view key) const;

  // createUserInternal, on behalf of a process of the user `creator`.
  enum class Group { kNone, kOwners };
  std::optional<UserInfo> create(std::optional<std::string> name, std::int32_t flags, Group group,
                                 UserId creator);

  // The second half of UserManager.createGuest.
  void restrict_new_guest(UserId guest);

  // setUserRestriction and setDefaultGuestRestrictions.
  Result<void> set_restriction(UserId user, std::string_view key, bool value);
  void set_guest_defaults(Restrictions restrictions);

  // markGuestForDeletion, on behalf of a process of the user `remover`.
  bool mark_guest(UserId user, UserId remover);

  // removeUser up to the point where it stops the user; false if it refuses.
  bool begin_removal(UserId user, UserId remover);

  // finishRemoveUser: what follows once the user has stopped.
  void finish_removal(UserId user);

  // makeInitialized, for a user that exists.
  void make_initialized(UserId user);

  // onUserForeground.
  void note_login(UserId user);

 private:
  bool has_room_for(const UserInfo& user) const;
  bool may_remove(UserId user, UserId remover) const;
  void disable_and_write(UserInfo& user);
  void write_later(UserId user);
  bool clock_is_set() const { return device_.now > device_.rules.last_unset_clock; }

  Device& device_;
  Queue& queue_;
  std::map<UserId, UserInfo> users_;
  std::map<UserId, Restrictions> restrictions_;  // Never shrinks: deleted users keep theirs.
  Restrictions guest_defaults_;
  std::set<UserId> unwritten_;  // Users with a write in the queue.
  UserIds ids_;
};

}  // namespace uidspec::users
