// Package scenarios and their results as JSON. docs/packages.md has the shapes.
#pragma once

#include "ops/packages/steps.h"
#include "ops/scenario/fields.h"

namespace uidspec::pm {

void describe_scenario(scenario::Fields& args, Scenario& scenario);

void write_step_result(scenario::Writer out, const StepResult& result);

}  // namespace uidspec::pm
