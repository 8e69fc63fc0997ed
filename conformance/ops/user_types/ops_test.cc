#include <gtest/gtest.h>

#include <map>
#include <string>
#include <utility>

#include "ops/input.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

const Op& user_type_op() { return *find_op("user_type_scenario"); }

Json user_type_args(const std::string& steps) {
  return parse_json(R"({"config":{"max_users":4},"steps":[)" + steps + "]}").value();
}

TEST(UserTypeOps, BadArgumentsAreNamed) {
  const std::pair<Json, const char*> bad[] = {
      {user_type_args(R"({"do":"switch_user"})"),
       R"(args.steps[0].do: unknown step "switch_user")"},
      {user_type_args(R"({"do":"create_user","name":"A"})"), R"(args.steps[0]: "type" is missing)"},
      {user_type_args(R"({"do":"remove_when_possible","user_id":10,"stall":true})"),
       R"(args.steps[0]: unknown field "stall")"},
      {user_type_args(R"({"do":"churn","count":0})"), "args.steps[0].count: expected an"},
      {user_type_args(R"({"do":"churn","count":1000000},{"do":"churn","count":1})"),
       "args.steps[1]: the counts of churn add up to more than 1000000"},
      {parse_json(R"({"config":{"max_users":0},"steps":[]})").value(),
       "args.config.max_users: expected an"},
  };
  for (const auto& [args, message] : bad) {
    const auto call = decode_args(user_type_op(), args);
    ASSERT_FALSE(call) << message;
    EXPECT_TRUE(call.error().starts_with(message)) << call.error();
  }
}

TEST(UserTypeOps, ALevelWithoutAStepSkipsTheScenario) {
  const Call call =
      decode_args(user_type_op(), user_type_args(R"({"do":"remove_when_possible","user_id":0})"))
          .value();
  EXPECT_EQ(call(ApiLevel{30}).kind, Answer::Kind::kSkip);
  EXPECT_EQ(dump_json(call(ApiLevel{31}).value), R"([{"result":"ERROR"}])");
}

TEST(UserTypeOps, MostGeneratedScenariosAreRequired) {
  std::map<Tier, int> tiers;
  for (int seed = 0; seed < 70; ++seed) {
    gen::Random random(seed, 60);
    const ApiLevel api{30 + seed % 7};
    const Json args = user_type_op().generate(random, {api}).args;
    ++tiers[user_type_op().tier(args, api)];
  }
  EXPECT_GT(tiers[Tier::kRequired], 45);
  EXPECT_GT(tiers[Tier::kQuirk], 0);
  EXPECT_LT(tiers[Tier::kUnspecified], 3);
}

TEST(UserTypeOps, AChurnThatCannotRunIsUnspecified) {
  for (const std::string key : {"no_add_user", "no_remove_user", "no_grant_admin"}) {
    const Json args = user_type_args(R"({"do":"set_restriction","user_id":0,"value":true,"key":")" +
                                     key + R"("},{"do":"churn","count":2})");
    EXPECT_EQ(user_type_op().tier(args, ApiLevel{36}),
              key == "no_grant_admin" ? Tier::kRequired : Tier::kUnspecified);
  }
}

}  // namespace
}  // namespace uidspec
