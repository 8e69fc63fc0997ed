// Package scenarios and their outcomes as JSON. docs/packages.md has the shapes.
#pragma once

#include "ops/packages/steps.h"
#include "protocol/arg.h"
#include "protocol/json.h"

namespace uidspec::pm {

// Throws BadRequest, naming the step.
Scenario decode_scenario(const Arg& args);

// Arguments that decode to `scenario`, without the fields that have their default value.
Json encode_scenario(const Scenario& scenario);

Json encode_outcome(const Outcome& outcome);

}  // namespace uidspec::pm
