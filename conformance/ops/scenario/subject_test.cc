#include <gtest/gtest.h>

#include <string>

#include "ops/input.h"
#include "ops/packages/json.h"
#include "ops/registry.h"
#include "ops/shared_users/json.h"
#include "ops/user_types/json.h"
#include "ops/users/json.h"

namespace uidspec {
namespace {

// What a generator writes comes back the same from being read and written again.
template <typename Scenario>
void expect_round_trips(std::string_view name) {
  const Op& op = *find_op(name);
  for (int seed = 0; seed < 20; ++seed) {
    gen::Random random(seed);
    const Json args = op.generate(random, {ApiLevel{op.levels.last}}).args;
    const Arg whole(args, "args");
    scenario::Fields fields(whole);
    Scenario read;
    describe_scenario(fields, read);
    EXPECT_FALSE(read.steps.empty());
    EXPECT_EQ(scenario::args_text(read), dump_json(args));
  }
}

TEST(ScenarioOps, GeneratedScenariosSurviveJson) {
  expect_round_trips<pm::Scenario>("package_scenario");
  expect_round_trips<shared_users::Scenario>("shared_user_scenario");
  expect_round_trips<users::Scenario>("user_scenario");
  expect_round_trips<user_types::Scenario>("user_type_scenario");
}

Takes takes_of(const Op& op, const std::vector<std::string>& steps) {
  return Takes::parse(steps, op.takes).value();
}

TEST(ScenarioOps, EachStepAloneIsGeneratedAndStaysAloneInShrinking) {
  for (const Op& op : all_ops()) {
    if (!op.scenario) continue;
    ASSERT_GE(op.takes.choices.size(), 4U);
    for (const TakeChoices::Choice& step : op.takes.choices) {
      const Wish wish{ApiLevel{step.levels.last}, takes_of(op, {step.name})};
      Json args;
      for (int seed = 0; seed < 10 && args["steps"].empty(); ++seed) {
        gen::Random random(seed, 1000);
        args = op.generate(random, wish).args;
      }
      ASSERT_EQ(op.scenario->needs(args), std::vector{step.name}) << op.name;
      args["steps"] = Json::array({args["steps"][0]});
      op.shrink(args, [&](const Json& smaller) {
        EXPECT_TRUE(!decode_args(op, smaller) || wish.takes.allows(op.scenario->needs(smaller)));
        return false;
      });
    }
  }
}

TEST(ScenarioOps, AStepIsAChoiceOnlyOnTheLevelsThatHaveIt) {
  for (const TakeChoices::Choice& step : find_op("user_type_scenario")->takes.choices) {
    EXPECT_EQ(to_string(step.levels), step.name == "remove_when_possible" ? "31-36" : "30-36");
  }
}

TEST(ScenarioOps, FewerKindsOfStepMakeNoShorterScenarios) {
  const Op& op = *find_op("user_type_scenario");
  for (int seed = 0; seed < 10; ++seed) {
    gen::Random whole(seed);
    gen::Random part(seed);
    const Json all = op.generate(whole, {ApiLevel{34}}).args;
    const Wish wish{ApiLevel{34}, takes_of(op, {"create_user", "remove_user"})};
    EXPECT_GE(op.generate(part, wish).args["steps"].size() * 2, all["steps"].size());
  }
}

}  // namespace
}  // namespace uidspec
