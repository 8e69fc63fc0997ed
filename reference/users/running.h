// Who runs: the user state of ActivityManagerService during one boot. Permissions are checked
// above it. The methods are in starting.cc, switching.cc and stopping.cc.
#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "uidspec/users/types.h"
#include "users/device.h"
#include "users/queue.h"
#include "users/records.h"

namespace uidspec::users {

class RunningUsers {
 public:
  // IStopUserCallback: told whether the user stopped or was started again in time.
  using OnStop = std::function<void(bool stopped)>;

  // systemReady and finishBooting: boots the owner.
  RunningUsers(Device& device, Queue& queue, Records& records);
  RunningUsers(const RunningUsers&) = delete;  // Queued work points at this object.
  RunningUsers& operator=(const RunningUsers&) = delete;

  UserId current() const { return current_; }
  std::optional<UserId> target() const { return target_; }
  const std::vector<UserId>& lru() const { return lru_; }
  std::map<UserId, UserState> states() const;

  // switchUser, startUserInBackground and stopUserLocked.
  bool switch_to(UserId user);
  bool start_in_background(UserId user) { return start(user, Place::kBackground); }
  StopResult stop(UserId user, const OnStop& on_stop);

  // The user part of ActivityStackSupervisor.activityIdleInternalLocked.
  bool awaits_idle() const { return !switched_.empty() || !started_in_background_.empty(); }
  void idle();

  // One observer answers the oldest notice.
  std::optional<UserId> observer_reply();

 private:
  enum class Place { kForeground, kBackground };

  // UserState: one run of a user, from a start to a full stop. Queued work may outlive the run.
  struct Run {
    bool is_alive() const { return state == UserState::kBooting || state == UserState::kRunning; }

    UserId user;
    UserState state = UserState::kBooting;
    bool initializing = false;
    bool switching = false;
    std::vector<OnStop> on_stop;  // Never cleared, not even by a restart.
  };
  using RunRef = std::shared_ptr<Run>;

  // The notices of one switch that observers have yet to answer.
  struct Notices {
    RunRef run;
    std::uint32_t unanswered;
  };

  RunRef run_of(UserId user) const;  // Null if it is not started.
  bool is_alive(UserId user) const;

  bool start(UserId user, Place place);
  RunRef revive(UserId user);
  void make_most_recent(UserId user);
  void initialize(const RunRef& run, Place place, UserId previous);
  void finish_boot(Run& run);
  void start_profiles();

  void begin_switch(const RunRef& run);
  void report_switch(const RunRef& run);
  void continue_switch(const RunRef& run);
  void complete_switch(const Run& run);
  void move_to_foreground(const RunRef& run, UserId previous);
  void tell_profiles(UserId user, Action action);
  void announce_foreground(UserId user);

  void begin_stop(const RunRef& run);
  void finish_stop(const RunRef& run);
  bool is_spared(UserId user) const { return user == kUserSystem || user == current_; }
  void stop_background_guest();
  void evict();

  Device& device_;
  Queue& queue_;
  Records& records_;
  UserId current_ = kUserSystem;
  std::optional<UserId> target_;
  std::map<UserId, RunRef> started_;
  std::vector<UserId> lru_{kUserSystem};
  std::vector<RunRef> switched_;               // mStartingUsers.
  std::vector<RunRef> started_in_background_;  // mStartingBackgroundUsers.
  std::list<Notices> notices_;                 // Oldest first.
  bool awaits_newest_notices_ = false;         // mCurUserSwitchCallback.
};

}  // namespace uidspec::users
