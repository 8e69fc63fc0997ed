// The fair core of user scenarios: those that a port can pass without copying Android's queue or
// its accidents. docs/users.md lists the conditions.
#pragma once

#include "ops/users/steps.h"

namespace uidspec::users {

// Follows one scenario and judges each step before it is taken.
class FairCore {
 public:
  explicit FairCore(const DeviceConfig& config) : has_observers_(config.observers != 0) {}

  // Whether taking `step` on `system`, which has taken only fair steps, stays in the core.
  bool admits(const Step& step, const UserSystem& system) const;

  // Takes `step`.
  void take(const Step& step, UserSystem& system);

 private:
  bool has_observers_;
  bool guest_defaults_would_return_ = false;
};

// Whether every step of `scenario` is in the core.
bool is_fair(const Scenario& scenario);

}  // namespace uidspec::users
