// The op for the user life cycle.
#include <cstddef>
#include <optional>
#include <utility>
#include <variant>

#include "ops/registry.h"
#include "ops/scenario_op.h"
#include "ops/users/args.h"
#include "ops/users/generator.h"
#include "ops/users/results.h"
#include "ops/users/tier.h"

namespace uidspec {
namespace {

users::Scenario user_scenario_of(const Json& args) {
  return decode_user_scenario(Arg(args, "args"));
}

// `scenario` without the user `gone`: the step at `creation` and every step about that user are
// dropped, and the users with higher ids move down, as they would on the device.
users::Scenario without_user(const users::Scenario& scenario, std::size_t creation, UserId gone) {
  users::Scenario rest{scenario.config, {}};
  for (std::size_t index = 0; index < scenario.steps.size(); ++index) {
    users::Step step = scenario.steps[index];
    if (index == creation || users::subject_of(step) == gone) continue;
    std::visit(
        [gone](auto& typed) {
          if constexpr (requires { typed.user; }) {
            if (typed.user > gone) --typed.user.value;
          }
        },
        step);
    rest.steps.push_back(std::move(step));
  }
  return rest;
}

// Dropping a creation alone renumbers the later users and so spoils the steps about them. Whole
// users go first, therefore; then steps, fields and values as in any JSON.
bool shrink_user_scenario(const Json& args, const Offer& offer) {
  const users::Scenario scenario = user_scenario_of(args);
  users::UserSystem system(scenario.config);
  for (std::size_t index = 0; index < scenario.steps.size(); ++index) {
    const Result<users::StepValue> result = perform(scenario.steps[index], system).result;
    const auto* made = result ? std::get_if<std::optional<users::UserInfo>>(&*result) : nullptr;
    if (made == nullptr || !*made) continue;
    if (offer(encode_user_scenario(without_user(scenario, index, (*made)->id)))) return true;
  }
  return shrink_json(args, offer);
}

}  // namespace

std::vector<Op> user_ops() {
  return {{
      .name = "user_scenario",
      .levels = {23, 23},
      .args = "config, steps",
      .doc = "docs/users.md",
      .decode = [](const Arg& args) -> Call {
        return [scenario = decode_user_scenario(args)](ApiLevel) {
          return Answer::ok(run_user_scenario(scenario));
        };
      },
      .generate = [](gen::Random& random,
                     ApiLevel) { return encode_user_scenario(gen::user_scenario(random)); },
      .shrink = shrink_user_scenario,
      .tier = [](const Json& args, ApiLevel) { return quirk_if(!is_fair(user_scenario_of(args))); },
      .step = scenario_step,
  }};
}

}  // namespace uidspec
