// The op for the user life cycle of Android 6.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <variant>

#include "ops/registry.h"
#include "ops/scenario/subject.h"
#include "ops/users/generator.h"
#include "ops/users/json.h"
#include "ops/users/tier.h"

namespace uidspec {
namespace {

class UserScenario final : public scenario::AnyScenario {
 public:
  void describe(scenario::Fields& args) override { describe_scenario(args, scenario_); }

  void generate(gen::Random& random, const Wish& wish) override {
    const auto& skipped = wish.skip_tags;
    const bool skips_quirks = std::count(skipped.begin(), skipped.end(), tag_of(Tier::kQuirk)) > 0;
    const gen::Quirks quirks = skips_quirks ? gen::Quirks::kAvoided : gen::user_quirks(random);
    scenario_ = gen::user_scenario(random, quirks, wish.takes);
  }

  void play(ApiLevel, scenario::Writer results) const override {
    users::UserSystem system(scenario_.config);
    for (const users::Step& step : scenario_.steps) {
      write_step_result(results.append(), take_step(system, step));
    }
  }

  Tier tier(ApiLevel) const override { return quirk_if(rests_on_quirk(scenario_)); }

  std::vector<scenario::Creation> creations(ApiLevel) const override {
    std::vector<scenario::Creation> all;
    users::UserSystem system(scenario_.config);
    for (std::size_t index = 0; index < scenario_.steps.size(); ++index) {
      const Result<users::StepValue> value = take_step(system, scenario_.steps[index]).value;
      const auto* made = value ? std::get_if<std::optional<users::UserInfo>>(&*value) : nullptr;
      if (made != nullptr && *made) all.emplace_back(index, (*made)->id);
    }
    return all;
  }

 private:
  users::Scenario scenario_;
};

}  // namespace

std::vector<Op> user_ops() {
  return scenario::ops_of({
      .name = "user_scenario",
      .levels = {23, 23},
      .args = "config, steps",
      .doc = "docs/users.md",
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
      .steps = scenario::kStepNames<users::Step>,
      .make = scenario::make<UserScenario>,
  });
}

}  // namespace uidspec
