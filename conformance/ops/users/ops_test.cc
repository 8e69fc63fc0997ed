#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "ops/input.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

const Op& user_scenario_op() { return *find_op("user_scenario"); }

Json user_steps_args(const std::string& steps) {
  return parse_json(R"({"steps":[)" + steps + "]}").value();
}

TEST(UserOps, ABadStepIsNamed) {
  const std::pair<const char*, const char*> bad_steps[] = {
      {R"({"do":"fly"})", R"(args.steps[1].do: unknown step "fly")"},
      {R"({"do":"stop_user","user_id":"10"})", "args.steps[1].user_id: expected an"},
      {R"({"do":"stop_user"})", R"(args.steps[1]: "user_id" is missing (in stop_user))"},
      {R"({"do":"settle","count":1})", R"(args.steps[1]: unknown field "count")"},
      {R"({"do":"step","count":-1})", "args.steps[1].count: expected an"},
      {R"({"do":"advance_clock","ms":9007199254740991})", "args.steps[1]: it takes the clock past"},
      {"7", "args.steps[1]: expected an object"},
  };
  for (const auto& [step, message] : bad_steps) {
    const auto call =
        decode_args(user_scenario_op(), user_steps_args(R"({"do":"state"},)" + std::string(step)));
    ASSERT_FALSE(call) << step;
    EXPECT_TRUE(call.error().starts_with(message)) << call.error();
  }
}

TEST(UserOps, AboutHalfOfTheGeneratedScenariosAreQuirks) {
  int quirks = 0;
  for (int seed = 0; seed < 100; ++seed) {
    gen::Random random(seed);
    const Json args = user_scenario_op().generate(random, {ApiLevel{23}}).args;
    if (user_scenario_op().tier(args, ApiLevel{23}) == Tier::kQuirk) ++quirks;
  }
  EXPECT_NEAR(quirks, 50, 20);
}

TEST(UserOps, ShrinkingDropsAUserAndRenumbersTheRest) {
  Json args = user_steps_args(
      R"({"do":"create_user","name":"A"},{"do":"create_user","name":"B"},{"do":"state"},)"
      R"({"do":"switch_user","user_id":10},{"do":"create_profile","name":"W"},{"do":"settle"},)"
      R"({"do":"remove_user","user_id":12})");
  const Offer keep_if_a_profile_is_removed = [&args](Json candidate) {
    const auto call = decode_args(user_scenario_op(), candidate);
    if (!call) return false;
    if (dump_json((*call)(ApiLevel{23}).value).find("PROFILE_REMOVED") == std::string::npos)
      return false;
    args = std::move(candidate);
    return true;
  };
  for (Json before; !same_json(before, args);) {
    before = args;
    user_scenario_op().shrink(before, keep_if_a_profile_is_removed);
  }
  EXPECT_EQ(dump_json(args),
            dump_json(user_steps_args(
                R"({"do":"create_profile","name":""},{"do":"remove_user","user_id":10})")));
}

}  // namespace
}  // namespace uidspec
