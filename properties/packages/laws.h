// The laws of the package manager, which properties and fuzz targets share. They say what must be
// refused and what must be allowed, and decide that without the model's code.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "ops/packages/generator.h"
#include "ops/packages/steps.h"

namespace uidspec::pm {

// The text of a broken law, or nothing.
using Violation = std::optional<std::string>;

// The laws of any one state.
Violation check_state(const State& state);

// Whether `outcome` is what `step` must give in the state `before`.
Violation check_outcome(const Device& device, const State& before, const Step& step,
                        const StepResult& outcome);

// The laws of a step that led from `before` to `after`.
Violation check_transition(const Device& device, const State& before, const Step& step,
                           const StepResult& outcome, const State& after);

// Whether `state`, just after a `load`, has what the generator put into a partition without faults.
Violation check_loaded(const Device& device, const gen::Partition& partition, const State& state);

// Whether both are there, of one length and with the same certificates.
bool same_signer(const std::optional<Certificates>& a, const Certificates& b);

// Whether `user` has `permission`, at install time or at run time.
bool has_grant(const Grants& grants, const std::string& permission, UserId user);

// Takes steps on a model and holds them against the laws.
class LawChecker {
 public:
  explicit LawChecker(Device device) : model_(std::move(device)) {}

  const PackageManager& model() const { return model_; }

  // Takes `step`, and checks its outcome, its effect and the state that it leaves. A GetState asks
  // every package's uid, in every user, for every permission that is requested.
  Violation take(const Step& step);

  // Takes `step` for its effect, and checks only that a reboot succeeds.
  Violation skip(const Step& step);

  // Of the step last given to `take`.
  const StepResult& outcome() const { return outcome_; }

 private:
  PackageManager model_;
  std::optional<State> state_;  // The model's, unless a skipped step may have changed that.
  StepResult outcome_;
};

}  // namespace uidspec::pm
