// How a user stops: on request, as a guest in the background, or to make room.

#include "users/running.h"

namespace uidspec::users {

StopResult RunningUsers::stop(UserId user, const OnStop& on_stop) {
  if (user == current_ && !target_) return StopResult::kIsCurrent;
  if (const RunRef run = run_of(user)) {
    run->on_stop.push_back(on_stop);
    if (run->is_alive()) begin_stop(run);
  } else {
    queue_.post(Work::kStopCallback, [on_stop] { on_stop(true); });
  }
  return StopResult::kSuccess;
}

// The two ordered broadcasts of stopUserLocked. A start may come between any two steps.
void RunningUsers::begin_stop(const RunRef& run) {
  run->state = UserState::kStopping;
  device_.broadcast(Action::kUserStopping, kUserAll, run->user);
  queue_.post(Work::kStoppingDone, [this, run] {
    if (run->state != UserState::kStopping) return;
    run->state = UserState::kShutdown;
    device_.broadcast(Action::kShutdown, run->user, std::nullopt);
    queue_.post(Work::kShutdownDone, [this, run] { finish_stop(run); });
  });
}

// finishUserStop.
void RunningUsers::finish_stop(const RunRef& run) {
  const bool stopped = run_of(run->user) == run && run->state == UserState::kShutdown;
  if (stopped) {
    started_.erase(run->user);
    std::erase(lru_, run->user);
    device_.broadcast(Action::kUserStopped, kUserAll, run->user);
  }
  for (const OnStop& on_stop : run->on_stop) on_stop(stopped);
}

// stopGuestUserIfBackground: stops one at most, and trusts each user on its way to have a run and
// a record.
void RunningUsers::stop_background_guest() {
  for (const UserId user : lru_) {
    if (is_spared(user)) continue;
    const RunRef run = run_of(user);
    if (!run) return queue_.crash();
    if (!run->is_alive()) continue;
    const UserInfo* info = records_.find(user);
    if (info == nullptr) return queue_.crash();
    if (info->has(kFlagGuest)) return begin_stop(run);
  }
}

// The loop of finishUserSwitch. Users count until it has passed them, so one that is already
// stopping but more recent does not save an older one.
void RunningUsers::evict() {
  std::size_t counted = lru_.size();
  for (const UserId user : std::vector<UserId>(lru_)) {
    if (counted <= device_.rules.max_running_users) return;
    const RunRef run = run_of(user);
    if (!run) {
      std::erase(lru_, user);
    } else if (run->is_alive()) {
      if (is_spared(user)) continue;
      begin_stop(run);
    }
    --counted;
  }
}

}  // namespace uidspec::users
