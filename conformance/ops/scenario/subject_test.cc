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

}  // namespace
}  // namespace uidspec
