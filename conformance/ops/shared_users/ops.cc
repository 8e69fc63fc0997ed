// The op for the shared users of Android 9 to 16.
#include "ops/registry.h"
#include "ops/scenario/subject.h"
#include "ops/shared_users/generator.h"
#include "ops/shared_users/json.h"
#include "ops/shared_users/tier.h"

namespace uidspec {
namespace {

class SharedUserScenario final : public scenario::AnyScenario {
 public:
  void describe(scenario::Fields& args) override { describe_scenario(args, scenario_); }

  void generate(gen::Random& random, const Wish& wish) override {
    scenario_ = gen::shared_user_scenario(random, wish.api, wish.takes);
  }

  void play(ApiLevel api, scenario::Writer results) const override {
    shared_users::PackageManager model(api, scenario_.system);
    for (const shared_users::Step& step : scenario_.steps) {
      if (std::holds_alternative<scenario::GetState>(step)) {
        write_state(results.append(), model.state());
      } else {
        shared_users::write_step_result(results.append(), take_step(model, step));
      }
    }
  }

  Tier tier(ApiLevel api) const override { return tier_of(scenario_, api); }

 private:
  shared_users::Scenario scenario_;
};

}  // namespace

std::vector<Op> shared_user_ops() {
  return scenario::ops_of({
      .name = "shared_user_scenario",
      .levels = {28, 36},
      .args = "steps, system",
      .doc = "docs/shared-users.md",
      .result_paths = {"[].app_id", "[].freed_app_id", "[].error", "[].packages.[].package",
                       "[].packages.[].app_id", "[].packages.[].shared_user",
                       "[].packages.[].scanned", "[].shared_users.[].name",
                       "[].shared_users.[].app_id", "[].shared_users.[].members.[]"},
      .steps = scenario::kStepNames<shared_users::Step>,
      .make = scenario::make<SharedUserScenario>,
      .keeps_values = true,
  });
}

}  // namespace uidspec
