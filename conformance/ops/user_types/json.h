// User type scenarios and their results as JSON. docs/user-types.md has the shapes.
#pragma once

#include "ops/scenario/fields.h"
#include "ops/user_types/steps.h"

namespace uidspec::user_types {

void describe_scenario(scenario::Fields& args, Scenario& scenario);

void write_step_result(scenario::Writer out, const StepResult& result);

// The result of a step::State.
void write_state(scenario::Writer out, const UserManager& device);

}  // namespace uidspec::user_types
