// The names of the flags and of the enums of both user models.
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "uidspec/users/flags.h"
#include "uidspec/users/types.h"
#include "uidspec/users/user_manager.h"

namespace uidspec {
namespace {

template <typename Value>
struct Named {
  Value value;
  std::string_view name;
};

template <typename Value, std::size_t kSize>
std::string_view name_in(const Named<Value> (&names)[kSize], Value value) {
  for (const Named<Value>& row : names) {
    if (row.value == value) return row.name;
  }
  return {};
}

}  // namespace

namespace users {

std::string_view flag_name(std::int32_t flag) {
  static constexpr Named<std::int32_t> kNames[] = {
      {kFlagPrimary, "PRIMARY"},
      {kFlagAdmin, "ADMIN"},
      {kFlagGuest, "GUEST"},
      {kFlagRestricted, "RESTRICTED"},
      {kFlagInitialized, "INITIALIZED"},
      {kFlagManagedProfile, "MANAGED_PROFILE"},
      {kFlagDisabled, "DISABLED"},
      {kFlagQuietMode, "QUIET_MODE"},
      {kFlagEphemeral, "EPHEMERAL"},
      {kFlagDemo, "DEMO"},
      {kFlagFull, "FULL"},
      {kFlagSystem, "SYSTEM"},
      {kFlagProfile, "PROFILE"},
      {kFlagEphemeralOnCreate, "EPHEMERAL_ON_CREATE"},
      {kFlagMain, "MAIN"},
      {kFlagForTesting, "FOR_TESTING"},
  };
  return name_in(kNames, flag);
}

std::string_view name_of(UserState state) {
  static constexpr Named<UserState> kNames[] = {
      {UserState::kBooting, "BOOTING"},
      {UserState::kRunning, "RUNNING"},
      {UserState::kStopping, "STOPPING"},
      {UserState::kShutdown, "SHUTDOWN"},
  };
  return name_in(kNames, state);
}

std::string_view name_of(Action action) {
  static constexpr Named<Action> kNames[] = {
      {Action::kUserAdded, "USER_ADDED"},
      {Action::kUserRemoved, "USER_REMOVED"},
      {Action::kManagedProfileRemoved, "MANAGED_PROFILE_REMOVED"},
      {Action::kUserStarted, "USER_STARTED"},
      {Action::kUserStarting, "USER_STARTING"},
      {Action::kUserInitialize, "USER_INITIALIZE"},
      {Action::kBootCompleted, "BOOT_COMPLETED"},
      {Action::kUserBackground, "USER_BACKGROUND"},
      {Action::kUserForeground, "USER_FOREGROUND"},
      {Action::kUserSwitched, "USER_SWITCHED"},
      {Action::kUserStopping, "USER_STOPPING"},
      {Action::kShutdown, "SHUTDOWN"},
      {Action::kUserStopped, "USER_STOPPED"},
  };
  return name_in(kNames, action);
}

std::string_view name_of(Callback::Kind kind) {
  static constexpr Named<Callback::Kind> kNames[] = {
      {Callback::Kind::kSwitching, "switching"},
      {Callback::Kind::kSwitchComplete, "switch_complete"},
      {Callback::Kind::kStopped, "stopped"},
      {Callback::Kind::kStopAborted, "stop_aborted"},
  };
  return name_in(kNames, kind);
}

std::string_view name_of(Work work) {
  static constexpr Named<Work> kNames[] = {
      {Work::kShowDialog, "show_dialog"},
      {Work::kDialogShown, "dialog_shown"},
      {Work::kServicesStart, "services_start"},
      {Work::kServicesSwitch, "services_switch"},
      {Work::kReportSwitch, "report_switch"},
      {Work::kSwitchTimeout, "switch_timeout"},
      {Work::kContinueSwitch, "continue_switch"},
      {Work::kReportComplete, "report_complete"},
      {Work::kInitializeDone, "done:USER_INITIALIZE"},
      {Work::kStartingDone, "done:USER_STARTING"},
      {Work::kStoppingDone, "done:USER_STOPPING"},
      {Work::kShutdownDone, "done:SHUTDOWN"},
      {Work::kRemovedDone, "done:USER_REMOVED"},
      {Work::kStopCallback, "stop_callback"},
      {Work::kDeleteUser, "delete_user"},
      {Work::kWriteUser, "write_user"},
      {Work::kStartProfiles, "start_profiles"},
      {Work::kIdle, "idle"},
  };
  return name_in(kNames, work);
}

}  // namespace users

namespace user_types {

std::string_view name_of(Refusal refusal) {
  static constexpr Named<Refusal> kNames[] = {
      {Refusal::kUnknown, "UNKNOWN"},
      {Refusal::kMaxUsers, "MAX_USERS"},
      {Refusal::kDisabledUser, "DISABLED_USER"},
      {Refusal::kPrivateProfile, "PRIVATE_PROFILE"},
      {Refusal::kUserRestricted, "USER_RESTRICTED"},
      {Refusal::kNull, "null"},
      {Refusal::kNoIdAvailable, "NO_ID_AVAILABLE"},
  };
  return name_in(kNames, refusal);
}

std::string_view name_of(RemoveResult result) {
  static constexpr Named<RemoveResult> kNames[] = {
      {RemoveResult::kRemoved, "REMOVED"},
      {RemoveResult::kDeferred, "DEFERRED"},
      {RemoveResult::kSetEphemeral, "SET_EPHEMERAL"},
      {RemoveResult::kAlreadyBeingRemoved, "ALREADY_BEING_REMOVED"},
      {RemoveResult::kError, "ERROR"},
      {RemoveResult::kErrorUserRestriction, "ERROR_USER_RESTRICTION"},
      {RemoveResult::kErrorSystemUser, "ERROR_SYSTEM_USER"},
      {RemoveResult::kErrorUserNotFound, "ERROR_USER_NOT_FOUND"},
      {RemoveResult::kErrorMainUserPermanentAdmin, "ERROR_MAIN_USER_PERMANENT_ADMIN"},
  };
  return name_in(kNames, result);
}

}  // namespace user_types
}  // namespace uidspec
