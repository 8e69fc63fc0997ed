// A scenario of shared_user_scenario as values and as JSON, and how the model takes its steps. The
// op, the properties and the fuzz target all use these. docs/shared-users.md has the shapes.
#pragma once

#include <variant>
#include <vector>

#include "ops/packages/steps.h"
#include "protocol/arg.h"
#include "protocol/json.h"
#include "uidspec/packages/shared_users.h"

namespace uidspec::shared_users {

using pm::Freed;
using pm::GetState;
using pm::Reboot;
using pm::Uninstall;

// An Apk is installed.
using Step = std::variant<Apk, Uninstall, Reboot, GetState>;

struct Scenario {
  std::vector<Apk> system;
  std::vector<Step> steps;
};

// What a step gives: nothing, a refusal, or the answer of an install or an uninstall. That of a
// GetState is the model's state().
using Outcome = std::variant<std::monostate, Failure, AppId, Freed>;

Outcome take_step(PackageManager& model, const Step& step);

// Throws BadRequest, naming the step.
Scenario decode_scenario(const Arg& args);

// JSON that decodes to these, without the fields that have their default value.
Json encode_step(const Step& step);
Json encode_scenario(const Scenario& scenario);

// The op's result: one entry for each step.
Json play(const Scenario& scenario, ApiLevel api);

}  // namespace uidspec::shared_users
