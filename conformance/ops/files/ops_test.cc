// The parts of the file ops that `diff` relies on.
#include <gtest/gtest.h>

#include <bit>
#include <limits>
#include <map>
#include <string>

#include "ops/files/encode.h"
#include "ops/files/file_op.h"
#include "ops/files/shrink.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

Assessment assess_bytes(std::string_view op, std::string_view bytes, ApiLevel api = kLastApi) {
  return assess(*find_op(op), file_args(bytes), api);
}

TEST(FileOps, MostGeneratedFilesAreRequiredAndSomeAreRefused) {
  for (const FileOp& entry : xml_file_entries()) {
    const Op& op = *find_op(entry.name);
    gen::Random random(1);
    std::map<std::pair<Tier, bool>, int> counts;  // By tier, and by whether the file is read.
    for (int i = 0; i < 200; ++i) {
      const Assessment file = assess(op, op.generate(random, {kLastApi}).args, kLastApi);
      ++counts[{file.tier, file.answer.kind == Answer::Kind::kOk}];
    }
    EXPECT_GE((counts[{Tier::kRequired, true}]), 130) << entry.name;
    EXPECT_GT((counts[{Tier::kRequired, false}]), 0) << entry.name;
    EXPECT_GT((counts[{Tier::kStrict, false}]), 0) << entry.name;
  }
}

// Whether a port may give `spelling` for the one attribute of a file.
bool may_spell(std::string_view bytes, xml::Type type, const Json& spelling) {
  xml::Builder builder;
  builder.open("a").open("b").attribute("v", bytes, type).close().close();
  const Json args = file_args(gen::encode(builder.finish(), gen::Form::kAbx));
  const Op& op = *find_op("decode_abx");
  const Json expected = assess(op, args, kLastApi).answer.value;
  Json actual = expected;
  actual[0]["children"][0]["attrs"]["v"] = spelling;
  op.file->respell(args, expected, actual);
  return same_json(expected, actual);
}

TEST(FileOps, OnlyFloatsAreComparedByValue) {
  const auto as_float = [](float value, const Json& spelling) {
    const auto type = xml::Type::kFloat;
    return may_spell(gen::number_bytes(std::bit_cast<std::int32_t>(value), type), type, spelling);
  };
  const auto as_double = [](double value, const Json& spelling) {
    const auto type = xml::Type::kDouble;
    return may_spell(gen::number_bytes(std::bit_cast<std::int64_t>(value), type), type, spelling);
  };
  EXPECT_TRUE(as_float(-1.25e-5F, "-1.25e-05"));
  EXPECT_TRUE(as_float(16.7F, "16.700000762939453"));
  EXPECT_TRUE(as_float(1, "1"));
  EXPECT_TRUE(as_float(std::numeric_limits<float>::quiet_NaN(), "-nan"));
  EXPECT_TRUE(as_double(std::numeric_limits<double>::infinity(), "+Inf"));
  EXPECT_FALSE(as_double(16.7, "16.700000762939453"));
  EXPECT_FALSE(as_double(-0.0, "0"));
  for (const Json& wrong :
       {Json("0.8"), Json("0.75x"), Json(" 0.75"), Json(""), Json(0.75), Json()})
    EXPECT_FALSE(as_float(0.75F, wrong)) << dump_json(wrong);
  EXPECT_FALSE(may_spell("1.0", xml::Type::kString, "1"));
}

TEST(FileOps, OnlyAMembersGrantsMayBeLeftOut) {
  const std::string perms = R"(<perms><item name="a.P" /></perms>)";
  const Json args = file_args(R"(<packages><package name="a.member" sharedUserId="1000">)" + perms +
                              R"(</package><package name="a.own" userId="10000">)" + perms +
                              R"(</package><shared-user name="a.s" userId="1000" /></packages>)");
  const Op& op = *find_op("read_install_permissions");
  const Json expected = assess(op, args, kLastApi).answer.value;
  for (const std::string name : {"a.member", "a.own"}) {
    Json actual = expected;
    actual["packages"].erase(name);
    op.file->respell(args, expected, actual);
    EXPECT_EQ(same_json(expected, actual), name == "a.member");
  }
}

// Shrinks while `op` reads the file and its result holds `needle`.
std::string smallest_file_with(std::string bytes, std::string_view op, std::string_view needle) {
  std::string next;
  while (shrink_file(bytes, [&](const std::string& candidate) {
    const Answer answer = assess_bytes(op, candidate).answer;
    next = candidate;
    return answer.kind == Answer::Kind::kOk &&
           dump_json(answer.value).find(needle) != std::string::npos;
  })) {
    bytes = next;
  }
  return bytes;
}

TEST(FileOps, ATreeShrinksToItsCause) {
  const auto type = xml::Type::kInt;
  xml::Builder user;
  user.open("user").attribute("id", gen::number_bytes(10, type), type);
  user.attribute("flags", gen::number_bytes(16, type), type);
  user.open("restrictions").close().open("name").text("Kid😀 2").close().close();
  xml::Builder cause;
  cause.open("user").attribute("id", gen::number_bytes(0, type), type);
  cause.open("name").text("😀").close().close();
  const gen::Form form = gen::Form::kAbxSurrogates;
  EXPECT_EQ(smallest_file_with(gen::encode(user.finish(), form), "read_user", "😀"),
            gen::encode(cause.finish(), form));
}

TEST(FileOps, LinesShrinkToTheirCause) {
  EXPECT_EQ(smallest_file_with("Users:\n\tUserInfo{0:a:13}\n\tUserInfo{7:b😀:0} running\n",
                               "read_user_dump", "😀"),
            "UserInfo{7:😀:0}");
}

}  // namespace
}  // namespace uidspec
