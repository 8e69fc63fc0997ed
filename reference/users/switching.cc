// How the foreground passes to another user, and how observers hold that up.
#include "users/running.h"

namespace uidspec::users {

bool RunningUsers::switch_to(UserId user) {
  const UserInfo* info = records_.find(user);
  if (info == nullptr || info->has(kFlagManagedProfile)) return false;
  target_ = user;
  queue_.cancel(Work::kShowDialog);
  queue_.post(Work::kShowDialog, [this, user] {
    // UserSwitchingDialog starts the user as soon as it is on the screen.
    queue_.post(Work::kDialogShown, [this, user] { start(user, Place::kForeground); });
  });
  return true;
}

// The part of startUser that only a start in the foreground does. Android also cancels the report
// of an earlier switch; on one queue that has always run before this switch's dialog.
void RunningUsers::begin_switch(const RunRef& run) {
  current_ = run->user;
  target_.reset();
  queue_.post(Work::kServicesSwitch);
  queue_.cancel(Work::kSwitchTimeout);
  queue_.post(Work::kReportSwitch, [this, run] { report_switch(run); });
  queue_.post(
      Work::kSwitchTimeout, [this, run] { continue_switch(run); }, device_.rules.switch_timeout);
}

// dispatchUserSwitch.
void RunningUsers::report_switch(const RunRef& run) {
  if (device_.config.observers == 0) return continue_switch(run);
  run->switching = true;
  notices_.push_back({run, device_.config.observers});
  awaits_newest_notices_ = true;
  device_.call_back(Callback::Kind::kSwitching, run->user);
}

std::optional<UserId> RunningUsers::observer_reply() {
  if (notices_.empty()) return std::nullopt;
  const RunRef run = notices_.front().run;
  if (--notices_.front().unanswered == 0) notices_.pop_front();
  if (notices_.empty() && awaits_newest_notices_) continue_switch(run);
  return run->user;
}

// sendContinueUserSwitchLocked and continueUserSwitch.
void RunningUsers::continue_switch(const RunRef& run) {
  awaits_newest_notices_ = false;
  queue_.cancel(Work::kSwitchTimeout);
  queue_.post(Work::kContinueSwitch, [this, run] {
    run->switching = false;
    complete_switch(*run);
  });
}

// completeSwitchAndInitialize, which also ends an initialisation in the background. Android waits
// for the initialisation as well; on one queue that has always ended before the switch continues.
void RunningUsers::complete_switch(const Run& run) {
  if (!run.switching) {
    queue_.cancel(Work::kReportComplete);
    queue_.post(Work::kReportComplete, [this, user = run.user] {
      if (device_.config.observers != 0) device_.call_back(Callback::Kind::kSwitchComplete, user);
    });
  }
  stop_background_guest();
}

// moveUserToForeground.
void RunningUsers::move_to_foreground(const RunRef& run, UserId previous) {
  switched_.push_back(run);
  records_.note_login(run->user);
  tell_profiles(previous, Action::kUserBackground);
  announce_foreground(run->user);
}

// The second half of sendUserSwitchBroadcastsLocked.
void RunningUsers::announce_foreground(UserId user) {
  tell_profiles(user, Action::kUserForeground);
  device_.broadcast(Action::kUserSwitched, kUserAll, user);
}

// broadcastIntentLocked drops what is sent to a user that is stopped or stopping.
void RunningUsers::tell_profiles(UserId user, Action action) {
  for (const UserInfo* profile : records_.profiles(user)) {
    if (is_alive(profile->id)) device_.broadcast(action, profile->id, profile->id);
  }
}

}  // namespace uidspec::users
