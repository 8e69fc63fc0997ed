// What the cases cannot show: the writers, the messages, and files too large to keep.
#include "uidspec/formats/xml.h"

#include <gtest/gtest.h>

#include <fstream>
#include <iterator>
#include <string>

#include "uidspec/formats/limits.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_files.h"

namespace uidspec::xml {
namespace {

using namespace std::string_literals;

constexpr std::string_view kDeclaration =
    "<?xml version='1.0' encoding='utf-8' standalone='yes' ?>\n";

std::string sample(const std::string& name) {
  std::ifstream file(UIDSPEC_SOURCE_DIR "/conformance/cases/files/" + name, std::ios::binary);
  EXPECT_TRUE(file.is_open()) << name;
  return {std::istreambuf_iterator<char>(file), {}};
}

template <typename T>
void expect_refusal(const Result<T>& result, std::string_view place, std::string_view cause) {
  ASSERT_FALSE(result) << cause;
  const std::string& message = result.error().message;
  EXPECT_EQ(result.error().code, ErrorCode::kMalformed) << message;
  EXPECT_TRUE(message.starts_with(place)) << message;
  EXPECT_NE(message.find(cause), std::string::npos) << message;
}

// The samples' bytes come from Android's serializers.
TEST(Writers, ReproduceAndroidsBytes) {
  for (const std::string name :
       {"api31-0", "api34-10", "api34-userlist", "api33-packages-alltypes"}) {
    const std::string text = sample(name + ".xml");
    const std::string binary = sample(name + ".abx");
    EXPECT_EQ(write_text(decode(text).value()), text) << name;
    EXPECT_EQ(write_abx(decode(binary).value()).value(), binary) << name;
  }
  const std::string portable = sample("api34-portable-0.abx");
  EXPECT_EQ(write_abx(decode(portable).value(), Supplementary::kSurrogates).value(), portable);
}

TEST(Writers, EscapeControlsOnlyAfterAndroid6) {
  Builder builder;
  builder.open("a").attribute("v", "\t'").open("b").text("x\n").close();
  const Document document = builder.open("c").text("").close().close().finish();
  EXPECT_EQ(write_text(document).substr(kDeclaration.size()),
            "<a v=\"\t'\">\n    <b>x\n    </b>\n    <c></c>\n</a>\n");
  EXPECT_EQ(write_text(document, Escaping::kControls).substr(kDeclaration.size()),
            "<a v=\"&#9;'\">\n    <b>x&#10;</b>\n    <c></c>\n</a>\n");
}

TEST(Writers, AbxHoldsStringsOf65535Bytes) {
  const auto write = [](const std::string& value) {
    return write_abx(Builder().open("a").attribute("v", value).close().finish());
  };
  const std::string longest = std::string(65533, 'x') + '\0';  // NUL takes two bytes.
  EXPECT_EQ(decode_abx(write(longest).value()).value().root().get("v"), longest);
  EXPECT_EQ(write(longest + "x").error().code, ErrorCode::kTooLarge);
}

TEST(Writers, AbxGoesOnWhenItsPoolIsFull) {
  Builder builder;
  for (int i = 0; i < 65540; ++i) builder.open(std::to_string(i)).close();
  const Document document = decode_abx(write_abx(builder.finish()).value()).value();
  ASSERT_EQ(document.elements().size(), 65540U);
  EXPECT_EQ(document.elements().back().tag(), "65539");
}

TEST(Decoders, EachTakesOnlyItsOwnEncoding) {
  expect_refusal(decode_abx("<a/>"), "byte 0", "not binary XML");
  expect_refusal(decode_axml("<a/>"), "byte 0", "not compiled XML");
  expect_refusal(decode_text(sample("hexpos.abx")), "line 1", "NUL");
}

TEST(Decoders, TextAloneFollowsXmlToTheLetter) {
  EXPECT_EQ(decode_text("\xEF\xBB\xBF<a>\r\r\n</a>").value().root().text(), "\n\n");
  EXPECT_EQ(decode("\xEF\xBB\xBF<a>\r\r\n</a>").value().root().text(), "\n");
  expect_refusal(decode_text("\n<?xml version='1.0'?><a/>"), "line 2", "only start the file");
}

TEST(Messages, CountLinesAsTheFileHasThem) {
  const std::string start = "\r\n" + std::string(kDeclaration) + "<packages a='\n'><?p\n?>\r\r\n";
  expect_refusal(read_package_ids(
                     decode(start + "<package name='a' userId='4294967296'/></packages>").value()),
                 "line 6:", "userId=\"4294967296\"");
  expect_refusal(decode(start + "<a>\n</b></packages>"), "line 6:", "end tag");
  expect_refusal(decode(start + "<a b='' b=''/></packages>"), "line 6:", "repeated");
  expect_refusal(decode(start + "&x;</packages>"), "line 6:", "reference");
  expect_refusal(decode(start + "<pack"), "line 6:", "is cut");
}

TEST(Messages, NameTheMishap) {
  const std::string denied = "\ncat: packages.xml: Permission denied\n";
  expect_refusal(decode(denied), "line 2", "saved in place of the file: \"cat:");
  expect_refusal(read_ps(denied, kLastApi), "line 2", "saved in place of the file");
  expect_refusal(decode("PK\3\4"), "line 1", "APK");
  expect_refusal(decode(sample("trunc.abx")), "byte 11", "is cut");
  expect_refusal(decode(sample("notes-manifest-utf8.axml").substr(0, 500)), "byte 0", "is cut");
  expect_refusal(decode("\xFF\xFE"s + "A\0B\0X\0\0\0"s), "line 1", "adb exec-out");
  std::string mangled;
  for (const char byte : sample("api31-packages.abx"))
    mangled += byte == '\n' ? "\r\n" : std::string(1, byte);
  expect_refusal(decode(mangled), "byte ", "adb exec-out");
}

TEST(Limits, AFileMayHave64MiB) {
  std::string bytes = "x" + std::string(kMaxFileBytes, '\0');
  for (const auto decoder : {decode, decode_text, decode_abx, decode_axml}) {
    EXPECT_EQ(decoder(bytes).error().code, ErrorCode::kTooLarge);
  }
  EXPECT_EQ(read_packages_list(bytes).error().code, ErrorCode::kTooLarge);
  bytes.pop_back();
  EXPECT_EQ(decode_abx(bytes).error().code, ErrorCode::kMalformed);
}

// Copied at each use, this string would take 13 GB.
TEST(Limits, AnInternedStringIsHeldOnce) {
  const std::string name(65535, 'p');
  Builder builder;
  builder.open("runtime-permissions").open("pkg").attribute("name", "a");
  builder.open("item").attribute("name", name, Type::kInterned).close().close().close();
  std::string bytes = write_abx(builder.finish()).value();
  const std::size_t before_last_end_tags = bytes.size() - 7;
  std::string uses;
  for (int i = 0; i < 200000; ++i) uses += "\x32\0\3\x3f\0\2\0\4\x33\0\3"s;
  const Document document = decode(bytes.insert(before_last_end_tags, uses)).value();
  EXPECT_EQ(document.elements().size(), 200003U);
  EXPECT_EQ(read_runtime_permissions(document).value().packages.at("a"), std::set{name});
}

}  // namespace
}  // namespace uidspec::xml
