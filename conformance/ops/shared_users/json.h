// Shared user scenarios and their results as JSON. docs/shared-users.md has the shapes.
#pragma once

#include "ops/scenario/fields.h"
#include "ops/shared_users/steps.h"

namespace uidspec::shared_users {

void describe_scenario(scenario::Fields& args, Scenario& scenario);

void write_step_result(scenario::Writer out, const StepResult& result);

// The result of a GetState.
void write_state(scenario::Writer out, const State& state);

}  // namespace uidspec::shared_users
