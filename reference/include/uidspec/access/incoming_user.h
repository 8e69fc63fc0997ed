// Who may act on behalf of which user: handleIncomingUser, in ActivityManagerService and from
// API 24 in UserController. Pure functions; only a refusal allocates.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "uidspec/ids/ranges.h"
#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

// What suffices for reaching another user, besides INTERACT_ACROSS_USERS_FULL, which always does.
enum class AllowMode {
  kFullOnly,           // Nothing else.
  kNonFull,            // INTERACT_ACROSS_USERS.
  kNonFullInProfile,   // INTERACT_ACROSS_USERS, within the profile group. From API 21.
  kProfilesInProfile,  // That or INTERACT_ACROSS_PROFILES, within the group. API 30 to 32.
  kProfilesOrNonFull,  // INTERACT_ACROSS_USERS, or _PROFILES within the group. From API 33.
};

bool has_allow_mode(AllowMode mode, ApiLevel api);

// What the package manager has granted to a uid.
struct CrossUserGrants {
  bool users = false;       // android.permission.INTERACT_ACROSS_USERS
  bool users_full = false;  // android.permission.INTERACT_ACROSS_USERS_FULL
  bool profiles = false;    // android.permission.INTERACT_ACROSS_PROFILES
};

struct IncomingCaller {
  Uid uid;
  CrossUserGrants grants;
  bool is_recents = false;  // Whether it is the app that shows recent tasks.
};

// What the activity manager knows of the device's users.
struct DeviceUsers {
  UserId current_user = kUserSystem;
  std::vector<std::vector<UserId>> profile_groups;  // No user is in two.
  std::vector<UserId> debugging_restricted;         // The users with no_debugging_features.
};

struct IncomingRequest {
  UserId user;  // The user asked for; may be a special one.
  AllowMode mode = AllowMode::kFullOnly;
  bool allow_all = false;                          // Whether a negative user may come back.
  std::string_view name = "startActivity";         // The operation, as a denial quotes it.
  std::optional<std::string_view> caller_package;  // Likewise.
};

// The user that the call acts on. Refusals are kSecurity or kIllegalArgument with Android's text;
// the shell's is cut before the stack trace that Android appends. A mode that `api` lacks is
// kIllegalArgument.
Result<UserId> handle_incoming_user(const IncomingCaller& caller, const IncomingRequest& request,
                                    const DeviceUsers& device, ApiLevel api);

// The user in which `am start [--user ARG]` starts an activity, on API 17 to 23: Am.runStart, then
// ActivityManagerService.startActivityAsUser. `--user all` is kUsage.
Result<UserId> am_start(const IncomingCaller& caller, std::optional<std::string_view> user_arg,
                        const DeviceUsers& device, ApiLevel api);

}  // namespace uidspec
