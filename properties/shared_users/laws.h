// The laws of shared users on API 28 to 36, which properties and fuzz targets share. They say what
// must be refused and what must be allowed, and decide that without the model's code.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ops/shared_users/steps.h"

namespace uidspec::shared_users {

// The text of a broken law, or nothing.
using Violation = std::optional<std::string>;

// The laws of any one state.
Violation check_state(const State& state, ApiLevel api);

// Whether `outcome` is one that installing `apk` may have in the state `before`.
Violation check_admission(const State& before, const Apk& apk, const StepResult& outcome,
                          ApiLevel api);

// What an install that was let into a shared user must do to the shared user's signing.
Violation check_shared_signing(const std::optional<SigningDetails>& before, const Apk& apk,
                               const SigningDetails& after, ApiLevel api);

// The laws of a step that led from `before` to `after`, with the two above. It names no system
// package, and its manifest is valid.
Violation check_transition(const State& before, const Step& step, const StepResult& outcome,
                           const State& after, ApiLevel api);

// Whether the APK names a shared user and a maximum that `api` heeds and has passed.
bool is_past_its_maximum(const Apk& apk, ApiLevel api);

// Takes steps on a model and holds them against the laws.
class LawChecker {
 public:
  LawChecker(ApiLevel api, std::vector<Apk> system) : model_(api, std::move(system)) {}

  const PackageManager& model() const { return model_; }

  // Takes `step`, and checks its outcome, its effect and the state that it leaves.
  Violation take(const Step& step);

  // Takes `step` for its effect, and checks only the id that it may give out.
  Violation skip(const Step& step);

  // Of the step last taken.
  const StepResult& outcome() const { return outcome_; }

 private:
  PackageManager model_;
  StepResult outcome_;
  State before_;           // Kept between steps, so that its memory is used again.
  int highest_freed_ = 0;  // By an uninstall in this boot.
};

}  // namespace uidspec::shared_users
