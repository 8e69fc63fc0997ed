// The op for the user and profile records of Android 11 to 16.
#include <cstddef>
#include <set>
#include <utility>
#include <variant>
#include <vector>

#include "ops/registry.h"
#include "ops/scenario_op.h"
#include "ops/user_types/generator.h"
#include "ops/user_types/json.h"
#include "ops/user_types/tier.h"

namespace uidspec {
namespace user_types {
namespace {

Scenario scenario_of(const Json& args) { return decode_scenario(Arg(args, "args")); }

Call decode_call(const Arg& args) {
  return [scenario = decode_scenario(args)](ApiLevel api) {
    if (!has_all_steps(scenario, api)) return Answer::skip("remove_when_possible needs API 31");
    return Answer::ok(run_scenario(scenario, api));
  };
}

// Whole users go first; then steps, fields and values as in any JSON. Which creations succeed, and
// so which ids they get, depends on the level, which a shrinker is not told: each is tried.
bool shrink_scenario(const Json& args, const Offer& offer) {
  const Scenario scenario = scenario_of(args);
  std::set<std::pair<std::size_t, UserId>> creations;
  for (ApiLevel api = kFirstUserTypesApi; api <= kLastApi; ++api.value) {
    if (!has_all_steps(scenario, api)) continue;
    UserManager device = UserManager::first_boot(api, scenario.config).value();
    for (std::size_t index = 0; index < scenario.steps.size(); ++index) {
      if (std::holds_alternative<step::Churn>(scenario.steps[index])) break;
      const Outcome outcome = perform(scenario.steps[index], device);
      if (const User* made = created_by(outcome)) creations.emplace(index, made->id);
    }
  }
  for (const auto& [index, id] : creations) {
    if (offer(encode_scenario({scenario.config, without_user(scenario.steps, index, id)}))) {
      return true;
    }
  }
  return shrink_json(args, offer);
}

}  // namespace
}  // namespace user_types

std::vector<Op> user_type_ops() {
  using namespace user_types;
  return {{
      .name = "user_type_scenario",
      .levels = {kFirstUserTypesApi.value, kLastApi.value},
      .args = "config, steps",
      .doc = "docs/user-types.md",
      .decode = decode_call,
      .generate = by_level([](gen::Random& random, ApiLevel api) {
        return encode_scenario(gen::user_type_scenario(random, api));
      }),
      .shrink = shrink_scenario,
      .tier = [](const Json& args, ApiLevel api) { return tier_of(scenario_of(args), api); },
      .result_paths = {"[].error", "[].result", "[].result.id", "[].result.serial",
                       "[].result.flags", "[].result.profile_group", "[].result.[].id",
                       "[].result.[].serial", "[].result.[].name", "[].result.[].type",
                       "[].result.[].flags", "[].result.[].profile_group",
                       "[].result.[].restricted_parent", "[].result.[].partial",
                       "[].result.[].guest_to_remove", "[].result.[].restrictions.[]"},
      .scenario = ScenarioParts{scenario_step, scenario_needs},
  }};
}

}  // namespace uidspec
