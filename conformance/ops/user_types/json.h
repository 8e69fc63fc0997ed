// The arguments and the result of user_type_scenario as JSON.
#pragma once

#include "ops/user_types/steps.h"
#include "protocol/arg.h"
#include "protocol/json.h"

namespace uidspec::user_types {

// Throws BadRequest, naming the step.
Scenario decode_scenario(const Arg& args);

// Leaves out what has its default value.
Json encode_scenario(const Scenario& scenario);

// Runs `scenario` on a new device of a level that has all its steps: one object for each step.
Json run_scenario(const Scenario& scenario, ApiLevel api);

}  // namespace uidspec::user_types
