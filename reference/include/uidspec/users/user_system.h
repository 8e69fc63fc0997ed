// Android 6.0's users: UserManagerService and the user half of ActivityManagerService, on one
// deterministic queue. docs/users.md states the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/result.h"
#include "uidspec/users/types.h"

namespace uidspec::users {

// One device. A call does what Android does before it returns and queues the rest, which runs
// only in deliver() and settle(). A call that fails changes nothing. Not thread-safe.
class UserSystem {
 public:
  // A device just after its first boot, with the owner running and no events to take.
  explicit UserSystem(const DeviceConfig& config = {});
  UserSystem(UserSystem&&) noexcept;
  UserSystem& operator=(UserSystem&&) noexcept;
  ~UserSystem();

  // Calls that need MANAGE_USERS, and are kSecurity without it.

  // UserManager.createUser, createGuest and createProfileForUser: the new user, or none if a
  // limit or a restriction forbids it.
  using Created = Result<std::optional<UserInfo>>;
  Created create_user(std::optional<std::string> name, std::int32_t flags = 0,
                      const Caller& caller = {});
  Created create_guest(std::optional<std::string> name, const Caller& caller = {});
  Created create_profile(std::optional<std::string> name, std::int32_t flags = kFlagManagedProfile,
                         UserId parent = kUserSystem, const Caller& caller = {});

  // UserManager.removeUser: whether the removal is under way. The current user gives false, and
  // is marked for removal at the next boot all the same.
  Result<bool> remove_user(UserId user, const Caller& caller = {});

  // UserManager.markGuestForDeletion: makes room for a new guest; the next boot drops this one.
  Result<bool> mark_guest_for_deletion(UserId user, const Caller& caller = {});

  // UserManager.setUserRestriction. kNullPointer for an id that has had no user in this boot.
  Result<void> set_restriction(UserId user, std::string_view key, bool value,
                               const Caller& caller = {});

  // UserManager.setDefaultGuestRestrictions: replaces what create_guest starts from.
  Result<void> set_default_guest_restrictions(Restrictions restrictions, const Caller& caller = {});

  // ActivityManager.switchUser: false for an unknown user or a managed profile. The shell gets
  // kSecurity for a negative id or a user with no_debugging_features.
  Result<bool> switch_user(UserId user, const Caller& caller = {});

  // Calls that need INTERACT_ACROSS_USERS_FULL, and are kSecurity without it.

  // IActivityManager.startUserInBackground: false for an unknown user.
  Result<bool> start_user_in_background(UserId user, const Caller& caller = {});

  // IActivityManager.stopUser, with a callback. kIllegalArgument for the owner or a negative id.
  // The shell gets kSecurity for a user with no_debugging_features.
  Result<StopResult> stop_user(UserId user, const Caller& caller = {});

  // The passing of time.

  // Does up to `count` pieces of due work and says which. A crash ends the run.
  std::vector<Work> deliver(std::size_t count = 1);

  // Delivers until nothing is due or the system crashes. The clock stands still.
  void settle();

  // Runs activity idle now, ahead of the queue.
  void activity_idle();

  // Answers the oldest notice of a switch that an observer holds, if any: the user it was about.
  std::optional<UserId> observer_reply();

  // Moves the clock, which must stay below 2^63, and delivers nothing.
  void advance_clock(Millis duration);

  // Cuts the power and boots. Only the files and the clock survive.
  void reboot();

  // Observations.

  // What has been sent since this was last called.
  Events take_events();

  // Every user, partial ones included. Valid until the next call that is not const.
  const std::map<UserId, UserInfo>& users() const;

  // UserManager.getUserRestrictions. A deleted user's stay until the next boot.
  Restrictions restrictions(UserId user) const;

  UserId current_user() const;
  std::optional<UserId> target_user() const;  // Of a switch that has been asked for.
  std::map<UserId, UserState> started_users() const;
  std::vector<UserId> lru() const;  // Least recently started first.

  Millis now() const;
  bool is_settled() const;          // Whether deliver() would do nothing.
  bool is_queued(Work work) const;  // Whether due or not.

  // The text of userlist.xml and each N.xml in /data/system/users, by file name.
  std::map<std::string, std::string> files() const;

  // The output of `dumpsys user`.
  std::string dumpsys() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace uidspec::users
