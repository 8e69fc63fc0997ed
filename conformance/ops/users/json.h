// The arguments and the result of user_scenario as JSON.
#pragma once

#include "ops/users/steps.h"
#include "protocol/arg.h"
#include "protocol/json.h"

namespace uidspec {

// Throws BadRequest, naming the step.
users::Scenario decode_user_scenario(const Arg& args);

// Leaves out what has its default value.
Json encode_user_scenario(const users::Scenario& scenario);

// Runs `scenario` on a new device: one object for each step.
Json run_user_scenario(const users::Scenario& scenario);

}  // namespace uidspec
