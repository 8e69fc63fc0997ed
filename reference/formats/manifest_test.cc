// Manifests in text, and compiled ones with the oddities and damage that Android puts up with.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <set>
#include <string>
#include <vector>

#include "uidspec/formats/package_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

xml::Document text_manifest(const std::string& attributes, const std::string& children) {
  return xml::decode(
             "<manifest xmlns:a='http://schemas.android.com/apk/res/android' "
             "xmlns:t='http://schemas.android.com/tools' " +
             attributes + ">" + children + "</manifest>")
      .value();
}

TEST(Manifest, TheSdk23TagsCountFromApi23) {
  const xml::Document document =
      text_manifest("",
                    "<uses-permission a:name='A'/><uses-permission-sdk-23 a:name='B'/>"
                    "<uses-permission-sdk-m a:name='C'/><uses-permission-sdk-24 a:name='D'/>");
  EXPECT_EQ(read_manifest_at(document, ApiLevel{22}).value().permissions,
            std::set<std::string>{"A"});
  EXPECT_EQ(read_manifest_at(document, ApiLevel{23}).value().permissions,
            (std::set<std::string>{"A", "B", "C"}));
  EXPECT_EQ(read_manifest(document), read_manifest_at(document, ApiLevel{23}));
}

TEST(Manifest, AnEmptySharedUserIsNone) {
  const xml::Document document =
      text_manifest("a:sharedUserId='' a:sharedUserMaxSdkVersion='32'", "");
  EXPECT_FALSE(read_manifest(document).value().shared_user);
  EXPECT_EQ(read_manifest_details(document).value(), ManifestDetails{});
}

TEST(Manifest, DetailsGiveEachRequestsConditions) {
  const xml::Document document = text_manifest(
      "a:sharedUserId='s' a:sharedUserMaxSdkVersion='28'",
      "<uses-permission a:name='A' a:maxSdkVersion='30' t:node='merge'/>"
      "<uses-permission-sdk-m a:name='A' t:node='remove'/>"
      "<uses-permission a:name='B' a:maxSdkVersion='${last}' undeclared:node='remove'/>");
  const std::vector<PermissionRequest> requests{
      {"A", "uses-permission", kFirstApi, 30, false},
      {"A", "uses-permission-sdk-m", ApiLevel{23}, std::nullopt, true},
      {"B", "uses-permission", kFirstApi, std::nullopt, false}};
  EXPECT_EQ(read_manifest_details(document).value(), (ManifestDetails{requests, 28, ApiLevel{33}}));
  EXPECT_EQ(
      read_manifest_details(text_manifest("a:sharedUserId='s' a:sharedUserMaxSdkVersion='34'", ""))
          .value()
          .leaves_shared_user_from,
      ApiLevel{35});
}

// Pieces of a compiled manifest. The first three strings have resource ids.
enum Pooled : std::uint32_t {
  kName,
  kShared,
  kMaxSdk,
  kManifest,
  kPackage,
  kUses,
  kValue,
  kNotUtf8,
  kUnended,
  kPastPool
};
constexpr std::uint32_t kNoIndex = 0xFFFFFFFF;

std::string words(std::initializer_list<std::size_t> numbers) {
  std::string bytes;
  for (const std::size_t number : numbers) {
    for (int i = 0; i < 4; ++i) bytes += static_cast<char>(number >> 8 * i);
  }
  return bytes;
}

std::string chunk_of(std::size_t type, const std::string& header, const std::string& body) {
  return words({type | (8 + header.size()) << 16, 8 + header.size() + body.size()}) + header + body;
}

std::string typed(std::uint32_t name, std::size_t type, std::uint32_t data) {
  return words({kNoIndex, name, type == 3 ? data : kNoIndex, 8 | type << 24, data});
}

std::string start_tag(std::uint32_t tag, const std::string& attributes = "") {
  return chunk_of(0x102, words({1, kNoIndex}),
                  words({kNoIndex, tag, 20 | 20 << 16, attributes.size() / 20, 0}) + attributes);
}

std::string end_tag() { return chunk_of(0x103, words({1, kNoIndex}), words({kNoIndex, kNoIndex})); }

std::string root_tag(const std::string& more = "") {
  return start_tag(kManifest, more + typed(kPackage, 3, kValue));
}

std::string request(const std::string& attributes = typed(kName, 3, kValue)) {
  return start_tag(kUses, attributes) + end_tag();
}

std::string compiled(const std::string& nodes, std::size_t type = 3, const std::string& header = "",
                     const std::string& value = "v") {
  std::string offsets;
  std::string strings;
  for (const std::string& text :
       std::vector<std::string>{"name", "sharedUserId", "maxSdkVersion", "manifest", "package",
                                "uses-permission", value, "\xFF"}) {
    offsets += words({strings.size()});
    strings += std::string(2, static_cast<char>(text.size() % 128)) + text + '\0';
  }
  offsets += words({strings.size()});
  strings += "\1\1xx";
  strings.resize(strings.size() / 4 * 4 + 4);
  const std::string pool =
      chunk_of(1, words({kPastPool, 0, 0x100, 28 + offsets.size(), 0}), offsets + strings);
  return chunk_of(type, header,
                  pool + chunk_of(0x180, "", words({0x01010003, 0x0101000b, 0x01010271})) + nodes);
}

Result<ManifestFile> read_compiled(const std::string& bytes) {
  return xml::decode(bytes).and_then(read_manifest);
}

TEST(CompiledManifest, IsReadWhereAndroidReadsIt) {
  const std::string whole = root_tag() + request() + end_tag();
  const auto with_child = [](const std::string& child) {
    return compiled(root_tag() + child + end_tag() + request() + end_tag());
  };
  for (const std::string& bytes : {
           compiled(whole),
           compiled(whole, 0),
           compiled(whole, 0xFEFF, words({0, 0})),
           compiled(root_tag() + request()),
           compiled(root_tag() + start_tag(kUses, typed(kName, 3, kValue))),
           compiled(end_tag() + whole),
           compiled(whole + end_tag() + root_tag(typed(kShared, 3, kValue)) + "junk"),
           compiled(root_tag(typed(kShared, 0, 0)) + request() + end_tag()),
           compiled(root_tag(typed(kShared, 1, 0)) + request() + end_tag()),
           compiled(root_tag(typed(kPastPool, 3, kUnended)) + request() + end_tag()),
           with_child(start_tag(kUses, typed(kName, 1, 0x7f010000))),
           with_child(start_tag(kNotUtf8, typed(kName, 3, kNotUtf8))),
           with_child(start_tag(kValue) + start_tag(kPastPool) + end_tag()),
       }) {
    EXPECT_EQ(read_compiled(bytes), (ManifestFile{"v", std::nullopt, {"v"}}))
        << testing::PrintToString(bytes);
  }
}

TEST(CompiledManifest, IsRefusedForDamageInWhatIsRead) {
  const std::string end = request() + end_tag();
  for (const std::string& nodes : {
           root_tag(typed(kShared, 3, kUnended)) + end,
           root_tag(typed(kPackage, 3, kPastPool)) + end,
           root_tag() + request(typed(kName, 3, kNotUtf8)) + end,
           root_tag() + start_tag(kPastPool) + end_tag() + end,
           root_tag() + chunk_of(0x103, "", words({0, 0})) + end,
           root_tag() + chunk_of(0x777, words({0, 0}), "ab") + end,
           root_tag() + chunk_of(0x103, words({0, 0}), words({0})) + end,
           root_tag(),
       }) {
    const Result<ManifestFile> manifest = read_compiled(compiled(nodes));
    ASSERT_FALSE(manifest) << testing::PrintToString(nodes);
    EXPECT_EQ(manifest.error().cause, Cause::kIllFormed);
  }
  std::string cut = compiled(root_tag() + end, 0);
  cut.pop_back();
  EXPECT_EQ(read_compiled(cut).error().cause, Cause::kCut);
}

TEST(CompiledManifest, FindsTheEndOfAStringWhoseLengthAaptCut) {
  const std::string name(0x8001, 'p');
  EXPECT_EQ(read_compiled(compiled(root_tag() + end_tag(), 3, "", name)).value().package, name);
}

TEST(CompiledManifest, TakesOnlyAnIntegerAsALevel) {
  const auto level = [](std::size_t type) {
    const std::string nodes =
        root_tag() + request(typed(kName, 3, kValue) + typed(kMaxSdk, type, 30));
    return xml::decode(compiled(nodes))
        .and_then(read_manifest_details)
        .value()
        .requests.at(0)
        .max_sdk_version;
  };
  EXPECT_EQ(level(0x10), 30);
  EXPECT_EQ(level(0x05), std::nullopt);
}

TEST(CompiledManifest, CannotStandForAHugeTree) {
  std::string nodes = root_tag();
  const std::string crowded =
      chunk_of(0x102, words({1, kNoIndex}), words({kNoIndex, kValue, 0, 256, 0}));
  for (int i = 0; i < 300; ++i) nodes += crowded + end_tag();
  EXPECT_EQ(xml::decode(compiled(nodes)).error().cause, Cause::kPastLimit);
}

}  // namespace
}  // namespace uidspec
