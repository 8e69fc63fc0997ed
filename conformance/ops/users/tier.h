// Which user scenarios are tagged `quirk`: those that a port can pass only by copying Android's
// queue or its accidents. docs/users.md#what-is-tagged-quirk lists the conditions.
#pragma once

#include "ops/users/steps.h"

namespace uidspec::users {

// Follows one scenario and judges each step before it is taken.
class QuirkFinder {
 public:
  explicit QuirkFinder(const DeviceConfig& config) : has_observers_(config.observers != 0) {}

  // Whether `step` avoids every quirk on `system`, given that all steps so far have.
  bool is_free_of_quirks(const Step& step, const UserSystem& system) const;

  // Must be told of every step that is taken.
  void note(const Step& step);

 private:
  bool has_observers_;
  bool guest_defaults_would_return_ = false;
};

// Whether some step of `scenario` meets a quirk.
bool rests_on_quirk(const Scenario& scenario);

}  // namespace uidspec::users
