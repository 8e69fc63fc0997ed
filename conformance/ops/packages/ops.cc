// The op for the packages of Android 6.
#include "ops/packages/generator.h"
#include "ops/packages/json.h"
#include "ops/packages/shrink.h"
#include "ops/registry.h"
#include "ops/scenario/subject.h"

namespace uidspec {
namespace {

class PackageScenario final : public scenario::AnyScenario {
 public:
  void describe(scenario::Fields& args) override { describe_scenario(args, scenario_); }

  void generate(gen::Random& random, const Wish& wish) override {
    scenario_ = gen::package_scenario(random, wish.takes);
  }

  void play(ApiLevel, scenario::Writer results) const override {
    pm::PackageManager model(scenario_.device);
    for (const pm::Step& step : scenario_.steps) {
      pm::write_step_result(results.append(), pm::take_step(model, step));
    }
  }

  Tier tier(ApiLevel) const override { return tier_of(scenario_); }

 private:
  pm::Scenario scenario_;
};

}  // namespace

std::vector<Op> package_ops() {
  return scenario::ops_of({
      .name = "package_scenario",
      .levels = {23, 23},
      .args = "steps, users, permission_defs, system",
      .doc = "docs/packages.md",
      .result_paths = {"[].app_id", "[].freed_app_id", "[].granted", "[].error",
                       "[].packages.[].package", "[].packages.[].app_id",
                       "[].packages.[].shared_user", "[].packages.[].scanned",
                       "[].packages.[].permissions.[]", "[].packages.[].runtime.*.[]",
                       "[].shared_users.[].name", "[].shared_users.[].app_id",
                       "[].shared_users.[].members.[]", "[].shared_users.[].permissions.[]",
                       "[].shared_users.[].runtime.*.[]"},
      .steps = scenario::kStepNames<pm::Step>,
      .make = scenario::make<PackageScenario>,
      .keeps_values = true,
      .shrink_file = pm::shrink_settings_file,
  });
}

}  // namespace uidspec
