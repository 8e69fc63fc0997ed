// The values that go into and come out of the model of Android's user life cycle.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/ids/ranges.h"
#include "uidspec/ids/types.h"
#include "uidspec/users/flags.h"

namespace uidspec::users {

// A time since 1970, or a duration, in milliseconds.
using Millis = std::uint64_t;

// UserManager.DISALLOW_* keys, such as "no_sms". A false value differs from an absent one.
using Restrictions = std::map<std::string, bool, std::less<>>;

// android.content.pm.UserInfo.
struct UserInfo {
  bool has(std::int32_t flag) const { return (flags & flag) != 0; }
  friend bool operator==(const UserInfo&, const UserInfo&) = default;

  UserId id;
  std::int32_t serial = 0;
  std::optional<std::string> name;  // UTF-8.
  std::int32_t flags = 0;
  Millis created = 0;  // 0 if unknown, as is `last_logged_in`.
  Millis last_logged_in = 0;
  std::optional<UserId> profile_group;
  bool partial = false;  // Its removal has begun.
  bool guest_to_remove = false;
};

struct DeviceConfig {
  std::int32_t max_users = 4;  // The property fw.max_users.
  bool low_ram = false;
  std::uint32_t observers = 0;   // How many IUserSwitchObservers are registered.
  Millis clock = 1500000000000;  // At the first boot.
};

// Who makes a call, and which of the two permissions that matter it has been granted. Root and
// the system need no grant, and none helps an isolated process.
struct Caller {
  friend bool operator==(const Caller&, const Caller&) = default;

  Uid uid = kSystemUid;
  bool manage_users = false;
  bool interact_across_users_full = false;
};

// UserState.STATE_*. A user that has fully stopped has no state.
enum class UserState { kBooting, kRunning, kStopping, kShutdown };

// ActivityManager.USER_OP_*.
enum class StopResult { kSuccess = 0, kIsCurrent = -2 };

// Intent.ACTION_*.
enum class Action {
  kUserAdded,
  kUserRemoved,
  kManagedProfileRemoved,
  kUserStarted,
  kUserStarting,
  kUserInitialize,
  kBootCompleted,
  kUserBackground,
  kUserForeground,
  kUserSwitched,
  kUserStopping,
  kShutdown,
  kUserStopped,
};

struct Broadcast {
  friend bool operator==(const Broadcast&, const Broadcast&) = default;

  Action action;
  UserId to;                    // kUserAll, or one user.
  std::optional<UserId> about;  // The user named in the intent's extras.
};

// A call to the switch observers, or to whoever called stop_user.
struct Callback {
  enum class Kind { kSwitching, kSwitchComplete, kStopped, kStopAborted };
  friend bool operator==(const Callback&, const Callback&) = default;

  Kind kind;
  UserId user;
};

// What the system has told the outside world, each list in order.
struct Events {
  std::vector<Broadcast> broadcasts;
  std::vector<Callback> callbacks;
  bool crashed = false;  // The system server died, and has booted again.
};

// Work that Android does later: handler messages, the final receivers of ordered broadcasts
// (k...Done), and activity idle, which is never queued but runs when nothing else is due.
enum class Work {
  kShowDialog,
  kDialogShown,
  kServicesStart,
  kServicesSwitch,
  kReportSwitch,
  kSwitchTimeout,
  kContinueSwitch,
  kReportComplete,
  kInitializeDone,
  kStartingDone,
  kStoppingDone,
  kShutdownDone,
  kRemovedDone,
  kStopCallback,
  kDeleteUser,
  kWriteUser,
  kStartProfiles,
  kIdle,
};

// The names of docs/users.md: "BOOTING", "USER_ADDED", "stop_aborted", "done:SHUTDOWN".
std::string_view name_of(UserState state);
std::string_view name_of(Action action);
std::string_view name_of(Callback::Kind kind);
std::string_view name_of(Work work);

}  // namespace uidspec::users
