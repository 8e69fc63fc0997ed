#include "ops/files/file_view.h"

#include <gtest/gtest.h>

#include "ops/files/encode.h"
#include "ops/input.h"
#include "protocol/base64.h"

namespace uidspec {
namespace {

std::string abx_of(std::string_view value, xml::Type type, gen::Form form = gen::Form::kAbx) {
  xml::Builder builder;
  builder.open("a").open("b").attribute("v", value, type).close().close();
  return gen::encode(builder.finish(), form);
}

TEST(FileView, AbxShowsItsTypesAndHowItSpellsEmoji) {
  EXPECT_EQ(show_file(abx_of("😀\n", xml::Type::kInterned, gen::Form::kAbxSurrogates), 1000),
            "41 bytes of ABX, emoji in six bytes:\n<a>\n  <b v=\"😀\\u000a\"(interned)/>\n</a>");
  EXPECT_EQ(show_file(abx_of("\xFB\x01", xml::Type::kBytesBase64), 1000),
            "34 bytes of ABX:\n<a>\n  <b v=fb01(bytes_base64, 2 bytes)/>\n</a>");
}

TEST(FileView, ACutFileShowsItsEndInHex) {
  const std::string file = abx_of(std::string(100, 'x') + "yz", xml::Type::kString);
  const std::string view = show_file(file.substr(0, file.size() - 7), 1000);
  EXPECT_NE(view.find("the file is cut"), std::string::npos) << view;
  EXPECT_TRUE(view.ends_with("7878797a")) << view;
}

TEST(FileView, AxmlShowsADecoy) {
  xml::Builder builder;
  builder.open("manifest").attribute({"x", "a.s", xml::Type::kString, true, 0x0101000b}).close();
  const std::string view = show_file(gen::encode_axml(builder.finish().root(), true, "a.d"), 1000);
  EXPECT_EQ(view.substr(view.find(',')),
            ", strings in UTF-8:\n<manifest ns:x#0101000b=\"a.s\"(its other copy is \"a.d\")/>");
}

TEST(FileView, OnlyFilesThatAndroidReadsAlikeUnpackAlike) {
  const auto unpacked = [](const std::string& file) { return unpack_abx(to_base64(file)); };
  const Json plain = unpacked(abx_of("😀", xml::Type::kString));
  EXPECT_EQ(plain["children"][0]["children"][0]["attrs"]["v"]["value"], "😀");
  EXPECT_EQ(unpacked(abx_of("😀", xml::Type::kInterned)), plain);
  EXPECT_NE(unpacked(abx_of("😀", xml::Type::kInt)), plain);
  EXPECT_EQ(unpacked(abx_of("😀", xml::Type::kString, gen::Form::kAbxSurrogates))["emoji"],
            "six bytes");
  std::string raw_nul = abx_of("a?", xml::Type::kString);
  raw_nul[raw_nul.find('?')] = '\0';
  EXPECT_NE(unpacked(raw_nul), unpacked(abx_of({"a\0", 2}, xml::Type::kString)));
  EXPECT_EQ(unpacked(raw_nul.substr(0, 9)), unpacked(raw_nul.substr(0, 20)));
  EXPECT_TRUE(unpack_abx(7).is_string());
}

}  // namespace
}  // namespace uidspec
