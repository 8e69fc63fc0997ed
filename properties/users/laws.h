// The laws of the user life cycle. No test framework is needed, so a fuzz target can check them
// too.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "ops/users/steps.h"
#include "users/view.h"

namespace uidspec::users {

// The first law that was broken, if any.
using BrokenLaw = std::optional<std::string>;

// Whether the known ways in which Android itself breaks a law pass.
enum class Exceptions { kAllowed, kRefused };

// Whether the text of the files and of `dumpsys user` is made and read back, which costs more than
// all other laws together.
enum class Text { kChecked, kSkipped };

// Runs a device, and checks the laws after each call and after each single delivery.
class Laws {
 public:
  explicit Laws(const DeviceConfig& config, Exceptions exceptions = Exceptions::kAllowed,
                Text text = Text::kChecked);

  // Holds the device against the rules of another configuration, to show that the laws can fail.
  void expect_device(const DeviceConfig& config) { config_ = config; }

  // After a broken law the object is of no further use.
  BrokenLaw take(const Step& step);

  const UserSystem& system() const { return system_; }

 private:
  // What has happened since the last boot.
  struct BootHistory {
    std::set<UserId> ids;                 // That have had a user.
    std::set<UserId> removed;             // By a call that gave true.
    std::set<UserId> stopped_as_current;  // Stopped or removed in the foreground.
    std::set<UserId> started_in_removal;  // Started while partial.
    std::vector<UserId> initializing;     // Sent USER_INITIALIZE and not yet done.
    bool restricted_a_deleted_user = false;
  };

  // `holds` is the law; `excepted` is Android's exception to it.
  void require(bool holds, const char* law, bool excepted = false);

  void call(const Step& step);
  void deliver(std::uint64_t count);
  void reboot();

  void check_crash(Work work, bool crashed);
  void check_change(const Events& events, bool booted);
  void remember(const Events& events);
  void check_identities();
  void check_singletons();
  void check_boot();
  void check_state_changes(const Events& events, bool booted);
  void check_running();
  void check_settled();

  // In disk_laws.cc.
  void check_written_users_survive(const std::map<UserId, UserInfo>& written);
  void check_files();
  void check_dumpsys();

  DeviceConfig config_;
  UserSystem system_;
  Exceptions exceptions_;
  Text text_;
  View before_;
  View now_;
  View::States announced_;  // A member only so that its memory is reused.
  BrokenLaw broken_;
  BootHistory boot_;
  std::int32_t last_serial_ = 9;
  std::set<std::int32_t> retired_;           // Serials of users that were removed or marked.
  std::set<std::int32_t> retired_nameless_;  // Those whose name was null then.
};

// Takes every step; the answer names the step at which a law broke.
BrokenLaw check_laws(const Scenario& scenario, Exceptions exceptions = Exceptions::kAllowed);

}  // namespace uidspec::users
