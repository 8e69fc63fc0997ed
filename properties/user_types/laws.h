// The laws of user types. No test framework is needed, so a fuzz target can check them too.
#pragma once

#include <utility>

#include "ops/user_types/steps.h"
#include "user_types/ledger.h"

namespace uidspec::user_types {

// Takes each step on a device and in a ledger, which must agree on what succeeds, on what is
// refused and why, and on every record.
class Laws {
 public:
  // `device` must be new. A ledger of another level or configuration shows that the laws can fail.
  explicit Laws(const UserManager& device)
      : Laws(device, Ledger(device.api().value, device.config())) {}
  Laws(UserManager device, Ledger ledger)
      : device_(std::move(device)), ledger_(std::move(ledger)) {}

  // The first law that the step broke, or null. After a broken law the object is of no further use.
  const char* take(const Step& step);

  const UserManager& device() const { return device_; }
  const StepResult& last_outcome() const { return outcome_; }

 private:
  const char* check_invariants() const;

  UserManager device_;
  Ledger ledger_;
  StepResult outcome_;
};

}  // namespace uidspec::user_types
