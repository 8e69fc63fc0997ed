// The steps of a shared user scenario as values, and how the model takes them. The op, the
// properties and the fuzz target all use these.
#pragma once

#include <string_view>
#include <variant>
#include <vector>

#include "ops/scenario/apps.h"
#include "ops/scenario/steps.h"
#include "uidspec/packages/shared_users.h"

namespace uidspec::shared_users {

using scenario::Freed;
using scenario::GetState;
using scenario::Reboot;
using scenario::Uninstall;

struct Install : Apk {
  static constexpr std::string_view kName = "install";
};

using Step = std::variant<Install, Uninstall, Reboot, GetState>;

struct Scenario {
  std::vector<Apk> system;
  std::vector<Step> steps;
};

// What a step gives: nothing, a refusal, or the answer of an install or an uninstall. That of a
// GetState is the model's state().
using StepResult = std::variant<std::monostate, Failure, AppId, Freed>;

StepResult take_step(PackageManager& model, const Step& step);

}  // namespace uidspec::shared_users
