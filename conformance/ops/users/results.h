// The result of user_scenario as JSON.
#pragma once

#include "ops/users/steps.h"
#include "protocol/json.h"

namespace uidspec {

// Runs `scenario` on a new device: one object for each step.
Json run_user_scenario(const users::Scenario& scenario);

}  // namespace uidspec
