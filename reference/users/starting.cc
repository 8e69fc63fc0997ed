// How a user starts and finishes booting.
#include <utility>

#include "users/running.h"

namespace uidspec::users {

RunningUsers::RunningUsers(Device& device, Queue& queue, Records& records)
    : device_(device), queue_(queue), records_(records) {
  const RunRef owner = revive(kUserSystem);
  device_.broadcast(Action::kUserStarted, kUserSystem, kUserSystem);
  device_.broadcast(Action::kUserStarting, kUserAll, kUserSystem);
  announce_foreground(kUserSystem);
  finish_boot(*owner);
  queue_.post(
      Work::kStartProfiles, [this] { start_profiles(); }, device_.rules.start_profiles_delay);
}

std::map<UserId, UserState> RunningUsers::states() const {
  std::map<UserId, UserState> states;
  for (const auto& [user, run] : started_) states[user] = run->state;
  return states;
}

RunningUsers::RunRef RunningUsers::run_of(UserId user) const {
  const auto found = started_.find(user);
  return found == started_.end() ? nullptr : found->second;
}

// isUserRunningLocked.
bool RunningUsers::is_alive(UserId user) const {
  const RunRef run = run_of(user);
  return run && run->is_alive();
}

// startUser.
bool RunningUsers::start(UserId user, Place place) {
  if (user == current_) return true;
  const UserInfo* info = records_.find(user);
  if (info == nullptr) return false;

  const UserId previous = current_;
  const bool was_alive = is_alive(user);
  const RunRef run = revive(user);
  if (run->state == UserState::kBooting) queue_.post(Work::kServicesStart);
  if (place == Place::kForeground) {
    begin_switch(run);
  } else {
    make_most_recent(user);
    started_in_background_.push_back(run);
  }
  make_most_recent(current_);

  if (!was_alive) device_.broadcast(Action::kUserStarted, user, user);
  if (!info->has(kFlagInitialized)) initialize(run, place, previous);
  if (place == Place::kForeground && !run->initializing) move_to_foreground(run, previous);
  if (!was_alive) {
    device_.broadcast(Action::kUserStarting, kUserAll, user);
    queue_.post(Work::kStartingDone);
  }
  return true;
}

// A stop that has not yet sent ACTION_SHUTDOWN is just called off; after it, the user boots anew.
RunningUsers::RunRef RunningUsers::revive(UserId user) {
  RunRef& run = started_[user];
  if (!run) run = std::make_shared<Run>(Run{.user = user});
  if (run->state == UserState::kStopping) run->state = UserState::kRunning;
  if (run->state == UserState::kShutdown) run->state = UserState::kBooting;
  return run;
}

void RunningUsers::make_most_recent(UserId user) {
  std::erase(lru_, user);
  lru_.push_back(user);
}

// ACTION_USER_INITIALIZE and its final receiver, onUserInitialized.
void RunningUsers::initialize(const RunRef& run, Place place, UserId previous) {
  run->initializing = true;
  device_.broadcast(Action::kUserInitialize, run->user, std::nullopt);
  queue_.post(Work::kInitializeDone, [this, run, place, previous] {
    if (place == Place::kForeground) move_to_foreground(run, previous);
    if (records_.find(run->user) == nullptr) return queue_.crash();
    run->initializing = false;
    records_.make_initialized(run->user);
    complete_switch(*run);
  });
}

// finishUserSwitch for each switch, then finishUserBoot for each start in the background.
void RunningUsers::idle() {
  for (const RunRef& run : std::exchange(switched_, {})) {
    finish_boot(*run);
    start_profiles();
    evict();
  }
  for (const RunRef& run : std::exchange(started_in_background_, {})) finish_boot(*run);
}

// finishUserBoot. A run that has ended stays in kShutdown, so it never boots a later one.
void RunningUsers::finish_boot(Run& run) {
  if (run.state != UserState::kBooting) return;
  run.state = UserState::kRunning;
  device_.broadcast(Action::kBootCompleted, run.user, run.user);
}

// startProfilesLocked: as many as may run beside the current user.
void RunningUsers::start_profiles() {
  std::size_t running = 1;
  for (const UserInfo* profile : records_.profiles(current_)) {
    if (profile->id == current_ || !profile->has(kFlagInitialized)) continue;
    if (++running <= device_.rules.max_running_users) start_in_background(profile->id);
  }
}

}  // namespace uidspec::users
