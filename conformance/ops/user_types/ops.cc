// The op for the user and profile records of Android 11 to 16.
#include <cstddef>
#include <variant>
#include <vector>

#include "ops/registry.h"
#include "ops/scenario/subject.h"
#include "ops/user_types/generator.h"
#include "ops/user_types/json.h"
#include "ops/user_types/tier.h"

namespace uidspec {
namespace user_types {
namespace {

class UserTypeScenario final : public scenario::AnyScenario {
 public:
  void describe(scenario::Fields& args) override { describe_scenario(args, scenario_); }

  void generate(gen::Random& random, const Wish& wish) override {
    scenario_ = gen::user_type_scenario(random, wish.api, wish.takes);
  }

  void play(ApiLevel api, scenario::Writer results) const override {
    UserManager device = UserManager::first_boot(api, scenario_.config).value();
    for (const Step& step : scenario_.steps) {
      if (std::holds_alternative<step::State>(step)) {
        write_state(results.append(), device);
      } else if (std::holds_alternative<step::List>(step)) {
        results.append()["result"].text(device.list_users());
      } else {
        write_step_result(results.append(), take_step(device, step));
      }
    }
  }

  Tier tier(ApiLevel api) const override { return tier_of(scenario_, api); }

  // Up to the first churn, which may be long.
  std::vector<scenario::Creation> creations(ApiLevel api) const override {
    std::vector<scenario::Creation> all;
    UserManager device = UserManager::first_boot(api, scenario_.config).value();
    for (std::size_t index = 0; index < scenario_.steps.size(); ++index) {
      if (std::holds_alternative<step::Churn>(scenario_.steps[index])) break;
      const StepResult result = take_step(device, scenario_.steps[index]);
      if (const User* made = created_by(result)) all.emplace_back(index, made->id);
    }
    return all;
  }

 private:
  Scenario scenario_;
};

}  // namespace
}  // namespace user_types

std::vector<Op> user_type_ops() {
  using namespace user_types;
  return scenario::ops_of({
      .name = "user_type_scenario",
      .levels = {kFirstUserTypesApi.value, kLastApi.value},
      .args = "config, steps",
      .doc = "docs/user-types.md",
      .result_paths = {"[].error", "[].result", "[].result.id", "[].result.serial",
                       "[].result.flags", "[].result.profile_group", "[].result.[].id",
                       "[].result.[].serial", "[].result.[].name", "[].result.[].type",
                       "[].result.[].flags", "[].result.[].profile_group",
                       "[].result.[].restricted_parent", "[].result.[].partial",
                       "[].result.[].guest_to_remove", "[].result.[].restrictions.[]"},
      .steps = scenario::kStepNames<Step>,
      .later_steps = {{std::string(step::RemoveWhenPossible::kName),
                       {kFirstRemoveWhenPossibleApi.value}}},
      .make = scenario::make<UserTypeScenario>,
  });
}

}  // namespace uidspec
