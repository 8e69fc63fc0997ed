// The laws of the user life cycle, as docs/users.md states them. No test framework is needed, so
// a fuzz target can check them too.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "ops/users/steps.h"

namespace uidspec::users {

// The first law that was broken, if any.
using BrokenLaw = std::optional<std::string>;

// Whether the known ways in which Android itself breaks a law pass.
enum class Exceptions { kAllowed, kRefused };

// Runs a device, and checks every law after each call and after each single delivery.
class Laws {
 public:
  explicit Laws(const DeviceConfig& config, Exceptions exceptions = Exceptions::kAllowed);

  // After a broken law the object is of no further use.
  BrokenLaw take(const Step& step);

 private:
  // One indivisible step.
  struct Change {
    bool booted() const {
      return outcome.events.crashed || std::holds_alternative<step::Reboot>(step);
    }

    const Step& step;
    const Snapshot& before;
    const Outcome& outcome;
    const Snapshot& after;
  };

  // What has happened since the last boot.
  struct BootHistory {
    std::set<UserId> ids;                 // That have had a user.
    std::set<UserId> stopped_as_current;  // Stopped or removed in the foreground.
    std::set<UserId> started_in_removal;  // Started while partial.
    std::deque<UserId> initializing;      // Sent USER_INITIALIZE and not yet done.
    bool restricted_a_deleted_user = false;
  };

  // Takes one indivisible step and says whether the system crashed in it.
  bool take_one(const Step& step);

  // `holds` is the law; `excepted` is Android's exception to it.
  void require(bool holds, const char* law, bool excepted = false);

  void check_crash(const Change& change);
  void remember(const Change& change);
  void check_refusal(const Change& change);
  void check_identities(const Change& change);
  void check_singletons(const Snapshot& state);
  void check_state_changes(const Change& change);
  void check_running(const Snapshot& state);
  void check_boot(const Change& change, bool all_was_written);
  void check_files(const Snapshot& state);

  UserSystem system_;
  Exceptions exceptions_;
  Snapshot state_;
  BrokenLaw broken_;
  BootHistory boot_;
  std::set<std::int32_t> serials_{0};
  std::set<std::int32_t> retired_;           // Serials of users that were removed or marked.
  std::set<std::int32_t> retired_nameless_;  // Those whose name was null then.
};

// Takes every step; the answer names the step at which a law broke.
BrokenLaw check_laws(const Scenario& scenario, Exceptions exceptions = Exceptions::kAllowed);

}  // namespace uidspec::users
