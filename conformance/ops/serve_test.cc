#include "ops/serve.h"
#include "protocol/protocol.h"

#include <gtest/gtest.h>

#include "ops/input.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

TEST(Serve, AnswersSkipsAndRefuses) {
  const std::pair<const char*, const char*> exchanges[] = {
      {R"({"id":1,"op":"format_uid","api":23,"args":{"uid":10024}})", R"({"id":1,"ok":"u0a24"})"},
      {R"({"id":2,"op":"format_uid","api":17,"args":{"uid":0}})",
       R"({"id":2,"skip":"format_uid covers API 18-36"})"},
      {R"({"id":3,"op":"is_app","api":23,"args":{"uid":4294977353}})",
       R"({"id":3,"error":"bad_request","message":"args.uid: expected an integer from -2147483648 to 2147483647, got 4294977353"})"},
      {R"({"id":4,"op":"is_app","api":23,"args":{"uid":1,"iud":2}})",
       R"({"id":4,"error":"bad_request","message":"args: unknown field \"iud\"; known: uid"})"},
      {"nonsense", R"({"id":null,"error":"bad_request","message":"not JSON at byte 2"})"},
  };
  for (const auto& [request, reply] : exchanges) EXPECT_EQ(serve_line(request), reply);
}

TEST(Serve, ConvertsNoNumber) {
  for (const char* uid : {"1.0", "1e3", "\"1\"", "true", "null", "18446744073709551615"}) {
    std::string request;
    append_request(request, 1, "is_app", 23, std::string(R"({"uid":)") + uid + "}");
    EXPECT_EQ(parse_reply(serve_line(request), 1).value().value, "bad_request") << uid;
  }
}

TEST(Reply, MustBeExactlyOneAnswerToThisRequest) {
  EXPECT_TRUE(parse_reply(R"({"id":7,"ok":null})", 7));
  for (const char* bad :
       {R"({"id":8,"ok":1})", R"({"id":7.0,"ok":1})", R"({"ok":1})", R"({"id":7})",
        R"({"id":7,"ok":1,"error":"x"})", R"({"id":7,"error":1})", "[7]", ""}) {
    EXPECT_FALSE(parse_reply(bad, 7)) << bad;
  }
}

TEST(Reply, MessageCountsOnlyIfAndroidHasOneAndThePortGivesOne) {
  const auto reply = [](std::optional<std::string> text) {
    return Answer{Answer::Kind::kError, "security", std::move(text)};
  };
  EXPECT_FALSE(agrees(reply("Android's"), reply("the port's")));
  EXPECT_TRUE(agrees(reply("Android's"), reply(std::nullopt)));
  EXPECT_TRUE(agrees(Answer::error("security", "the model's"), reply("the port's")));
  EXPECT_FALSE(agrees(Answer::ok("security"), reply(std::nullopt)));
}

TEST(Registry, EveryGeneratedInputDecodesAndSurvivesTheWire) {
  for (const Op& op : all_ops()) {
    for (std::uint64_t seed = 0; seed < 25; ++seed) {
      gen::Random random(seed, seed == 0 ? 0 : UINT64_MAX);
      const Json args =
          op.generate(random, {ApiLevel{random.between(op.levels.first, op.levels.last)}}).args;
      const auto call = decode_args(op, args);
      ASSERT_TRUE(call) << op.name << ": " << call.error();
      ASSERT_TRUE(same_json(parse_json(dump_json(args)).value(), args)) << op.name;
    }
  }
}

}  // namespace
}  // namespace uidspec
