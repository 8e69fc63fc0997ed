#include "ops/packages/generator.h"
#include "ops/packages/json.h"
#include "ops/registry.h"
#include "ops/scenario_op.h"

namespace uidspec {
namespace {

Answer play_package_scenario(const pm::Scenario& scenario) {
  pm::PackageManager model(scenario.device);
  Json results = Json::array();
  for (const pm::Step& step : scenario.steps) {
    results.push_back(pm::encode_outcome(pm::take_step(model, step)));
  }
  return Answer::ok(std::move(results));
}

}  // namespace

std::vector<Op> package_ops() {
  return {{
      .name = "package_scenario",
      .levels = {23, 23},
      .args = "steps, users, permission_defs, system",
      .doc = "docs/packages.md",
      .decode = [](const Arg& args) -> Call {
        return [scenario = pm::decode_scenario(args)](ApiLevel) {
          return play_package_scenario(scenario);
        };
      },
      .generate = by_level([](gen::Random& random, ApiLevel) {
        return pm::encode_scenario(gen::package_scenario(random));
      }),
      .shrink = pm::shrink_scenario,
      .tier = [](const Json& args,
                 ApiLevel) { return pm::tier_of(pm::decode_scenario(Arg(args, "args"))); },
      .result_paths = {"[].app_id", "[].freed_app_id", "[].granted", "[].error",
                       "[].packages.[].package", "[].packages.[].app_id",
                       "[].packages.[].shared_user", "[].packages.[].scanned",
                       "[].packages.[].permissions.[]", "[].packages.[].runtime.*.[]",
                       "[].shared_users.[].name", "[].shared_users.[].app_id",
                       "[].shared_users.[].members.[]", "[].shared_users.[].permissions.[]",
                       "[].shared_users.[].runtime.*.[]"},
      .scenario = ScenarioParts{scenario_step, scenario_needs},
  }};
}

}  // namespace uidspec
