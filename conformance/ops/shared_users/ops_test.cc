#include <gtest/gtest.h>

#include <map>
#include <string>
#include <utility>

#include "ops/input.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

const Op& shared_user_op() { return *find_op("shared_user_scenario"); }

Tier tier_of_steps(const std::string& steps, int api) {
  return shared_user_op().tier(*parse_json(R"({"steps":[)" + steps + "]}"), ApiLevel{api});
}

// An install into com.x. `past` is the JSON of its lineage's entries.
std::string member_step(const std::string& package, const std::string& cert,
                        const std::string& past = "") {
  return R"({"do":"install","shared_user":"com.x","package":")" + package + R"(","certs":[")" +
         cert + R"("],"lineage":[)" + past + "]},";
}

std::string past_signer(const std::string& cert, bool shares = true) {
  return R"({"cert":")" + cert + R"(","capabilities":["installed_data")" +
         (shares ? R"(,"shared_user_id"]})" : "]}");
}

TEST(SharedUserOp, NamesWhatItCannotDecode) {
  const std::pair<const char*, const char*> bad_steps[] = {
      {R"({"do":"load"})", R"(args.steps[0].do: unknown step "load")"},
      {R"({"do":"install","package":"a.b","certs":["aa"],"permissions":[]})",
       R"(args.steps[0]: unknown field "permissions")"},
      {R"({"do":"install","package":"a.b","certs":["bb"],
           "lineage":[{"cert":"aa","capabilities":["all"]}]})",
       R"(args.steps[0].lineage[0].capabilities[0]: unknown capability "all"; known: installed_data,)"},
  };
  for (const auto& [step, message] : bad_steps) {
    const Json args = *parse_json(std::string(R"({"steps":[)") + step + "]}");
    const auto call = decode_args(shared_user_op(), args);
    ASSERT_FALSE(call) << step;
    EXPECT_TRUE(call.error().starts_with(message)) << call.error();
  }
}

TEST(SharedUserOp, DoesNotAskWhereAndroidThrows) {
  const std::string steps =
      member_step("com.a", "bb") +
      member_step("com.b", "cc", past_signer("aa") + "," + past_signer("bb")) + R"({"do":"state"})";
  EXPECT_EQ(tier_of_steps(steps, 29), Tier::kUnspecified);
  EXPECT_EQ(tier_of_steps(steps, 30), Tier::kRequired);
}

// com.a is left on a key that com.b has withdrawn. A boot accepts it only between com.c, which
// grants the key, and com.b.
TEST(SharedUserOp, DoesNotAskWhatDependsOnTheScanOrder) {
  const std::string steps =
      member_step("com.a", "aa") + member_step("com.b", "bb", past_signer("aa")) +
      member_step("com.c", "bb", past_signer("aa")) +
      member_step("com.b", "bb", past_signer("aa", false)) + R"({"do":"reboot"})";
  EXPECT_EQ(tier_of_steps(steps + R"(,{"do":"state"})", 34), Tier::kUnspecified);
  EXPECT_NE(tier_of_steps(steps, 34), Tier::kUnspecified);
}

TEST(SharedUserOp, DoesNotAskWhatDependsOnCapabilitiesThatSavedChainsShare) {
  const std::string steps =
      member_step("com.a", "bb", past_signer("aa")) +
      R"({"do":"install","package":"com.b","shared_user":"com.y","certs":["bb"],"lineage":[)" +
      past_signer("aa", false) + R"(]},{"do":"reboot"},)" +
      R"({"do":"install","package":"com.c","shared_user":"com.x","certs":["aa"]})";
  for (const int api : {28, 29, 30, 31}) {
    EXPECT_EQ(tier_of_steps(steps, api) == Tier::kUnspecified, api == 29 || api == 30) << api;
  }
}

TEST(SharedUserOp, DoesNotAskLineagesThatDisagreeOnAge) {
  const std::string first = member_step("com.a", "bb", past_signer("aa"));
  const std::string last = R"({"do":"state"})";
  EXPECT_EQ(tier_of_steps(first + member_step("com.b", "aa", past_signer("bb")) + last, 36),
            Tier::kUnspecified);
  EXPECT_EQ(tier_of_steps(first + member_step("com.b", "cc", past_signer("bb")) + last, 36),
            Tier::kRequired);
}

TEST(SharedUserOp, GeneratesMostlyWhatIsRequiredAndSomeQuirks) {
  std::map<Tier, int> tiers;
  for (int seed = 0; seed < 90; ++seed) {
    gen::Random random(seed);
    const ApiLevel api{28 + seed % 9};
    ++tiers[shared_user_op().tier(shared_user_op().generate(random, {api}).args, api)];
  }
  EXPECT_GE(tiers[Tier::kRequired], 45);
  EXPECT_GE(tiers[Tier::kQuirk], 5);
  EXPECT_LE(tiers[Tier::kUnspecified], 12);
}

}  // namespace
}  // namespace uidspec
