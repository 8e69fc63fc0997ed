// Where Android reads more than XML's rules or aapt's habits would suggest, and the causes of
// errors.
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "uidspec/formats/limits.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/text.h"
#include "uidspec/formats/user_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec::xml {
namespace {

using namespace std::string_literals;

template <typename T>
void expect_cause(const Result<T>& result, Cause cause, std::size_t place) {
  ASSERT_FALSE(result);
  EXPECT_EQ(result.error().cause, cause) << result.error().message;
  EXPECT_EQ(result.error().place.number, place) << result.error().message;
}

std::string root_text(const std::string& file) {
  const Result<Document> document = decode(file);
  return document ? std::string(document->root().text()) : document.error().message;
}

TEST(Text, Utf8RefusesWhatIsNotACharacter) {
  for (std::string_view bad :
       {"", "\x80", "\xC0\x80", "\xE6\x9C", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
    const std::size_t size = bad.size();
    EXPECT_FALSE(take_character(bad));
    EXPECT_EQ(bad.size(), size);
  }
  EXPECT_EQ(to_utf16("a😀\xFF", true), "\0a\xD8\x3D\xDE\0\xFF\xFD"s);
  EXPECT_EQ(from_utf16("\x3D\xD8\0\xDE\x3D\xD8z\0\0\xDE"s, false), "😀\uFFFDz\uFFFD");
  EXPECT_EQ(encode_base64("f") + encode_base64("fo") + encode_base64("\xFF\xFF\xFE"),
            "Zg==Zm8=///+");
}

TEST(Causes, AreValuesWithAPlace) {
  expect_cause(decode(" \n"), Cause::kEmpty, 1);
  expect_cause(decode("<packages>\n&x; declare</packages>"), Cause::kIllFormed, 2);
  expect_cause(decode("\n<!DOCTYPE a><a/>"), Cause::kDoctype, 2);
  expect_cause(decode("<a>\n\xFF</a>"), Cause::kStrayBytes, 2);
  expect_cause(decode("\nhello"), Cause::kWrongFormat, 2);
  expect_cause(decode("cat: a: Permission denied"), Cause::kShellError, 1);
  expect_cause(decode("<a/>").and_then(read_user), Cause::kWrongRoot, 1);
  expect_cause(decode("<user/>").and_then(read_user), Cause::kMissingValue, 1);
  expect_cause(decode("<user id='x'/>").and_then(read_user), Cause::kBadId, 1);
  expect_cause(decode("<user id='0' flags='x'/>").and_then(read_user), Cause::kBadNumber, 1);
  expect_cause(decode("ABX\0\x10\x1A"s), Cause::kDoctype, 5);
  EXPECT_EQ(decode("ABX\0"s).error().place, (Place{Place::Unit::kByte, 4}));
  std::string deep;
  for (std::size_t i = 0; i <= kMaxDepth; ++i) deep += "<a>";
  expect_cause(decode(deep), Cause::kPastLimit, 0);
}

TEST(Causes, EveryCutOfATextIsACut) {
  const std::string text =
      "<?xml version='1.0' encoding='utf-8' ?><!-- c --><a b='&lt;机'><![CDATA[x]]>&#65;主<c/></a>";
  for (std::size_t size = 1; size < text.size(); ++size) {
    expect_cause(decode(text.substr(0, size)), Cause::kCut, 1);
  }
  expect_cause(decode("<a><b/>\0\0\0\0"s), Cause::kCut, 1);
}

TEST(ControlCharacters, ComeBackAsBothWritersLeaveThem) {
  std::vector<std::string> texts{"\uFFFE", "\uFFFF"};
  for (char c = 0; c < ' '; ++c) {
    if (c != '\t' && c != '\n' && c != '\r') texts.emplace_back(1, c);
  }
  for (const std::string& c : texts) {
    for (const std::string& text : {c, " " + c, (c + "&").append(c)}) {
      const Document written = Builder().open("a").attribute("v", text).text(text).close().finish();
      for (const Escaping escaping : {Escaping::kAndroid6, Escaping::kControls}) {
        const std::string file = write_text(written, escaping);
        EXPECT_TRUE(same_tree(decode(file).value().root(), written.root())) << file;
        EXPECT_FALSE(decode_text(file)) << file;
      }
    }
  }
}

TEST(ControlCharacters, DoNotHideDamage) {
  expect_cause(decode("<a><b/>\n\0\0\0\0 c='d'/><b/></a>"s), Cause::kStrayBytes, 2);
  expect_cause(decode("<a/>\0"s), Cause::kStrayBytes, 1);
  expect_cause(decode("<a\fb='c'/>"), Cause::kIllFormed, 1);
  expect_cause(decode("<a>&#xD800;</a>"), Cause::kIllFormed, 1);
}

std::string declaring(const std::string& encoding, const std::string& text) {
  return "<?xml version='1.0' encoding='" + encoding + "'?>\n<a>" + text + "</a>";
}

TEST(Encodings, AreReadAsDeclared) {
  EXPECT_EQ(root_text(declaring("GBK", "\xBB\xFA\xD6\xF7")), "机主");
  EXPECT_EQ(root_text(declaring("windows-1252", "\x80\xEB")), "€ë");
  EXPECT_EQ(root_text(declaring("Shift_JIS", "\x83\x5C")), "ソ");
  EXPECT_EQ(root_text(declaring("ISO-2022-JP", "\x1B$B<g\x1B(B")), "主");
  std::string many;
  for (int i = 0; i < 3000; ++i) many += "€";
  EXPECT_EQ(root_text(declaring("cp1252", std::string(3000, '\x80'))), many);
  // <?xml version='1.0' encoding='cp500'?><a>[</a>, where IBM037 would give ¢.
  EXPECT_EQ(root_text("\x4C\x6F\xA7\x94\x93\x40\xA5\x85\x99\xA2\x89\x96\x95\x7E\x7D\xF1\x4B\xF0\x7D"
                      "\x40\x85\x95\x83\x96\x84\x89\x95\x87\x7E\x7D\x83\x97\xF5\xF0\xF0\x7D\x6F\x6E"
                      "\x4C\x81\x6E\x4A\x4C\x61\x81\x6E"),
            "[");
}

TEST(Encodings, TheBytesOverruleTheDeclaration) {
  EXPECT_EQ(root_text("\xEF\xBB\xBF" + declaring("GBK", "机")), "机");
  EXPECT_EQ(root_text(to_utf16(declaring("GBK", "机"), false)), "机");
  EXPECT_EQ(root_text(declaring("UTF-32", "机")), "机");
  std::string wide;
  for (const char c : declaring("UTF-32", "x")) wide += "\0\0\0"s + c;
  EXPECT_EQ(root_text(wide), "x");
}

TEST(Encodings, AreRefusedWithTheirLine) {
  expect_cause(decode("\n" + declaring("acme-8", "")), Cause::kUnknownEncoding, 2);
  expect_cause(decode(declaring("GBK//IGNORE", "\xFF")), Cause::kUnknownEncoding, 1);
  expect_cause(decode(declaring("GBK", "\xFF\xFF")), Cause::kStrayBytes, 2);
  expect_cause(decode("<?xml version='1.0' encoding='GBK'?><a>\xBB"), Cause::kCut, 1);
  expect_cause(decode_text(declaring("GBK", "")), Cause::kUnknownEncoding, 1);
}

TEST(Prompts, AreSkippedAroundXml) {
  const std::string file = declaring("GBK", "\xBB\xFA");
  for (const std::string prompt : {"demo:/ # ", "PS C:\\> ", "\x1B[32mme@pc\x1B[0m:~$ "}) {
    const std::string above = prompt + "cat a 2>/dev/null\r\n";
    for (const std::string& below : {""s, prompt, "\n" + prompt + "exit\n"}) {
      EXPECT_EQ(root_text((above + file).append(below)), "机") << prompt;
    }
    EXPECT_TRUE(looks_like_xml(above + file));
    EXPECT_FALSE(looks_like_xml(above + "Users:\n"));
    EXPECT_EQ(decode(above + file).value().root().place(), 3U);
    expect_cause(decode(above), Cause::kEmpty, 1);
    expect_cause(decode(above + "cat: a: Permission denied\n"), Cause::kShellError, 2);
    expect_cause(decode((above + "<a>\n<b/>\n").append(prompt)), Cause::kCut, 4);
    expect_cause(decode((above + "<a/>\n").append(above).append("<b/>")), Cause::kIllFormed, 4);
  }
  EXPECT_EQ(root_text("<a>\ndemo:/ # ls</a>"), "\ndemo:/ # ls");
  for (const char* junk : {"<a/>>", "<a/>/>", "<a/>text"})
    expect_cause(decode(junk), Cause::kIllFormed, 1);
}

TEST(Abx, WritesEveryNanAsThePositiveQuietOne) {
  const auto rewritten = [](const std::string& bits, Type type) {
    const Document document = Builder().open("a").attribute("v", bits, type).close().finish();
    return std::string(decode(write_abx(document).value()).value().root().find("v")->bytes);
  };
  EXPECT_EQ(rewritten("\xFF\x80\0\1"s, Type::kFloat), "\x7F\xC0\0\0"s);
  EXPECT_EQ(rewritten("\xFF\xF0\0\0\0\0\0\1"s, Type::kDouble), "\x7F\xF8\0\0\0\0\0\0"s);
  EXPECT_EQ(rewritten("\xFF\x80\0\0"s, Type::kFloat), "\xFF\x80\0\0"s);  // -Infinity.
  EXPECT_EQ(rewritten("\xFF\x80\0\1"s, Type::kInt), "\xFF\x80\0\1"s);
}

TEST(PackageFiles, NumbersAreIntegerParseInts) {
  EXPECT_EQ(parse_java_int("+12"), 12);
  EXPECT_EQ(parse_java_int("-" + std::string(40, '0') + "12"), -12);
  for (const char* bad : {"", "+", "+-1", "++1", " 1", "2147483648"})
    EXPECT_FALSE(parse_java_int(bad)) << bad;
  EXPECT_FALSE(parse_java_int(std::string(kMaxNumberLength + 1, '0')));
  EXPECT_FALSE(parse_int32("+12"));
}

TEST(PackageFiles, OnlyAPositiveUserIdOutranksASharedOne) {
  for (const int own : {-1, 0, 1}) {
    const std::string file = "<packages><package name='a' sharedUserId='1000' userId='" +
                             std::to_string(own) + "'/></packages>";
    EXPECT_EQ(decode(file).and_then(read_package_ids).value().packages.at("a"),
              AppId{own > 0 ? own : 1000});
  }
}

TEST(PackageFiles, AMissingGrantedDependsOnTheLayout) {
  const auto grants =
      decode(
          "<runtime-permissions><pkg name='old'><item name='A'/></pkg>"
          "<package name='new'><permission name='A'/></package>"
          "<shared-user name='s'><item name='A'/><permission name='B'/></shared-user>"
          "</runtime-permissions>")
          .and_then(read_runtime_permissions);
  EXPECT_EQ(grants.value(), (GrantedPermissions{{{"old", {"A"}}}, {{"s", {"A"}}}}));
}

}  // namespace
}  // namespace uidspec::xml
