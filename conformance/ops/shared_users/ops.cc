#include "ops/packages/json.h"
#include "ops/registry.h"
#include "ops/scenario_op.h"
#include "ops/shared_users/generator.h"
#include "ops/shared_users/scenario.h"
#include "ops/shared_users/tier.h"

namespace uidspec {

std::vector<Op> shared_user_ops() {
  return {{
      .name = "shared_user_scenario",
      .levels = {28, 36},
      .args = "steps, system",
      .doc = "docs/shared-users.md",
      .decode = [](const Arg& args) -> Call {
        return [scenario = shared_users::decode_scenario(args)](ApiLevel api) {
          return Answer::ok(shared_users::play(scenario, api));
        };
      },
      .generate = by_level([](gen::Random& random, ApiLevel api) {
        return shared_users::encode_scenario(gen::shared_user_scenario(random, api));
      }),
      .shrink = pm::shrink_scenario,
      .tier =
          [](const Json& args, ApiLevel api) {
            return shared_users::tier_of(shared_users::decode_scenario(Arg(args, "args")), api);
          },
      .result_paths = {"[].app_id", "[].freed_app_id", "[].error", "[].packages.[].package",
                       "[].packages.[].app_id", "[].packages.[].shared_user",
                       "[].packages.[].scanned", "[].shared_users.[].name",
                       "[].shared_users.[].app_id", "[].shared_users.[].members.[]"},
      .scenario = ScenarioParts{scenario_step, scenario_needs},
  }};
}

}  // namespace uidspec
