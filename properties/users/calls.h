// What each call of the user life cycle must answer and do. It is worked out from docs/users.md and
// the state before the call, with none of the model's code.
#pragma once

#include <optional>

#include "ops/users/steps.h"
#include "users/view.h"

namespace uidspec::users {

struct Verdict {
  friend bool operator==(const Verdict&, const Verdict&) = default;

  std::optional<ErrorCode> error;
  bool accepted = false;  // A user was created, the result is true or 0, or there is none.
};

// The verdict that `call` must get from `system`, of which `before` is a view. None where it rests
// on an accident, and for a step that is no call.
std::optional<Verdict> required_verdict(const Step& call, const View& before,
                                        const UserSystem& system, const DeviceConfig& config);

// The verdict that a call did get.
Verdict verdict_of(const StepResult& outcome);

// Whether a call that was accepted has had its effect on `system`, of which `after` is a view.
bool has_taken_effect(const Step& call, const StepResult& outcome, const View& after,
                      const UserSystem& system);

}  // namespace uidspec::users
