// The op for the user life cycle.
#include <cstddef>
#include <optional>
#include <utility>
#include <variant>

#include "ops/registry.h"
#include "ops/scenario_op.h"
#include "ops/users/generator.h"
#include "ops/users/json.h"
#include "ops/users/tier.h"

namespace uidspec {
namespace {

users::Scenario user_scenario_of(const Json& args) {
  return decode_user_scenario(Arg(args, "args"));
}

// Whole users go first; then steps, fields and values as in any JSON.
bool shrink_user_scenario(const Json& args, const Offer& offer) {
  const users::Scenario scenario = user_scenario_of(args);
  users::UserSystem system(scenario.config);
  for (std::size_t index = 0; index < scenario.steps.size(); ++index) {
    const Result<users::StepValue> result = perform(scenario.steps[index], system).result;
    const auto* made = result ? std::get_if<std::optional<users::UserInfo>>(&*result) : nullptr;
    if (made == nullptr || !*made) continue;
    const users::Scenario rest{scenario.config, without_user(scenario.steps, index, (*made)->id)};
    if (offer(encode_user_scenario(rest))) return true;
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
      .generate = by_level([](gen::Random& random, ApiLevel) {
        return encode_user_scenario(gen::user_scenario(random));
      }),
      .shrink = shrink_user_scenario,
      .tier = [](const Json& args,
                 ApiLevel) { return quirk_if(rests_on_quirk(user_scenario_of(args))); },
      .result_paths = {"[].result",
                       "[].result.id",
                       "[].result.serial",
                       "[].result.flags",
                       "[].result.[]",
                       "[].result.*",
                       "[].result.users.[].id",
                       "[].result.users.[].serial",
                       "[].result.users.[].name",
                       "[].result.users.[].flags",
                       "[].result.users.[].profile_group",
                       "[].result.users.[].partial",
                       "[].result.users.[].guest_to_remove",
                       "[].result.users.[].restrictions.*",
                       "[].result.current",
                       "[].result.target",
                       "[].result.started.[].[]",
                       "[].result.lru.[]",
                       "[].error",
                       "[].broadcasts.[].[]",
                       "[].callbacks.[].[]",
                       "[].crashed"},
      .scenario = ScenarioParts{scenario_step, scenario_needs},
  }};
}

}  // namespace uidspec
