// User scenarios and their results as JSON. docs/users.md has the shapes.
#pragma once

#include "ops/scenario/fields.h"
#include "ops/users/steps.h"

namespace uidspec::users {

void describe_scenario(scenario::Fields& args, Scenario& scenario);

void write_step_result(scenario::Writer out, const StepResult& result);

}  // namespace uidspec::users
