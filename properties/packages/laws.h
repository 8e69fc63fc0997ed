// The laws of the package manager, as plain functions that properties and fuzz targets share.
// docs/packages.md states each, with the exact exceptions that Android makes to it.
#pragma once

#include <optional>
#include <string>

#include "ops/packages/steps.h"

namespace uidspec::pm {

// The text of a broken law, or nothing.
using Violation = std::optional<std::string>;

// The laws of any one state.
Violation check_state(const State& state);

// The laws of a step that led from `before` to `after`.
Violation check_transition(const Device& device, const State& before, const Step& step,
                           const Outcome& outcome, const State& after);

// Takes `step`, then checks all of the above and the model's answers about permissions.
Violation take_lawful_step(PackageManager& model, const Step& step);

// take_lawful_step for each step in turn. The text names the step.
Violation check_scenario(const Scenario& scenario);

}  // namespace uidspec::pm
