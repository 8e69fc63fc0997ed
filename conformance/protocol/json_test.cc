#include "protocol/json.h"

#include <gtest/gtest.h>

#include "protocol/base64.h"
#include "protocol/printable.h"

namespace uidspec {
namespace {

bool same_text(std::string_view a, std::string_view b) {
  return same_json(parse_json(a).value(), parse_json(b).value());
}

TEST(StrictJson, NumbersCompareExactly) {
  EXPECT_FALSE(same_text("-1", "18446744073709551615"));
  EXPECT_FALSE(same_text("[10057]", "[10057.0]"));
  EXPECT_FALSE(same_text("1", "true"));
  EXPECT_TRUE(same_text(R"({"a":0,"b":2})", R"({"b":2,"a":-0})"));
}

TEST(StrictJson, RefusesWhatNlohmannLetsThrough) {
  EXPECT_EQ(parse_json(R"({"ok":1,"ok":2})").error(), R"(the key "ok" is repeated)");
  EXPECT_EQ(parse_json(std::string_view("1\0 junk", 7)).error(), "not JSON at byte 2");
  EXPECT_TRUE(parse_json(std::string(512, '[') + std::string(512, ']')));
  EXPECT_EQ(parse_json(std::string(513, '[')).error(), "nested more than 512 levels deep");
}

TEST(StrictJson, ReadsALoneSurrogateAsTheReplacementCharacter) {
  for (const auto& [text, value] : {std::pair{R"("a\ud83d")", "a\ufffd"},
                                    {R"("\uDE00\ud83dx")", "\ufffd\ufffdx"},
                                    {R"("\ud83d\ud83d\ude00")", "\ufffd\U0001f600"},
                                    {R"("\ud83d\u0041\n")", "\ufffdA\n"},
                                    {R"("\\ud83d\ude00")", "\\ud83d\ufffd"}}) {
    EXPECT_EQ(parse_json(text).value(), value);
  }
  EXPECT_TRUE(same_text(R"({"\ud800":1,"\ud801":1})", R"({"\ufffd":1})"));
  EXPECT_FALSE(parse_json(R"({"a":"\ud800","a":1})"));
  EXPECT_EQ(parse_json(R"(["\ud800"x)").error(), "not JSON at byte 10");
}

TEST(StrictJson, ShowsTheBytesThatAreNotUtf8) {
  EXPECT_EQ(parse_json("[\"" + std::string(400, 'a') + "caf\xe9\"]").error(),
            R"(not UTF-8 at byte 406, in 'aaaaaaaaaaaaaaaaacaf\xe9"]'; write it as UTF-8, not in )"
            "a legacy code page");
  EXPECT_EQ(parse_json("x \xff").error(), "not JSON at byte 1");
}

TEST(StrictJson, WritesALongStringAsNlohmannDoes) {
  for (int byte = 0; byte < 256; ++byte) {
    const Json args{{"da\"ta", std::string(200, 'A') + static_cast<char>(byte)}};
    EXPECT_EQ(dump_json(args), args.dump(-1, ' ', false, Json::error_handler_t::replace)) << byte;
  }
}

TEST(Base64, MatchesTheStandardsVectors) {
  for (const auto& [bytes, text] : {std::pair{"", ""},
                                    {"f", "Zg=="},
                                    {"fo", "Zm8="},
                                    {"foobar", "Zm9vYmFy"},
                                    {"\xfb\xff", "+/8="}}) {
    EXPECT_EQ(to_base64(bytes), text);
    EXPECT_EQ(from_base64(text).value(), bytes);
  }
  for (const char* bad : {"Zg", "Z===", "Zg=a", "Zm9\n", "===="})
    EXPECT_FALSE(from_base64(bad)) << bad;
  EXPECT_EQ(from_base64("Zm9vY?Fy").error(), "not base64 at character 6");
  EXPECT_EQ(from_base64("Zm9vYm?=").error(), "not base64 at character 7");
}

TEST(Printable, KeepsTextAndDefusesTheRest) {
  EXPECT_EQ(printable("\u5de5\U0001f600"), "\u5de5\U0001f600");
  EXPECT_EQ(printable("\x1b[2J\n\xc2\x9b"), "\\u001b[2J\\u000a\\u009b");
  EXPECT_EQ(printable("\xff\xc0\x80\xed\xa0\x80\xe5"), "\\xff\\xc0\\x80\\xed\\xa0\\x80\\xe5");
  EXPECT_EQ(printable("abcdef", 3), "abc... (6 bytes)");
}

TEST(Json, AFileIsCopiedInAndOutLikeAnyOtherString) {
  const std::string args = R"("args":{"data":")" + std::string(200, 'A') + R"(","uid":7})";
  for (const std::string& text : {"{" + args + R"(,"id":1})", R"({"a":{)" + args + "}}"}) {
    EXPECT_EQ(parse_json(text).value(), Json::parse(text));
  }
  EXPECT_EQ(R"("args":)" + dump_json(Json::parse("{" + args + "}")["args"]), args);
  EXPECT_EQ(parse_json("{" + args + ",}").error(), "not JSON at byte 229");
}

}  // namespace
}  // namespace uidspec
