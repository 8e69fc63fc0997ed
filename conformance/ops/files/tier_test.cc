#include <gtest/gtest.h>

#include <string>

#include "device/xml/files.h"
#include "ops/files/encode.h"
#include "ops/files/file_op.h"
#include "ops/registry.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

// Such as "required 17-22, strict 23-36".
std::string tiers_by_level(std::string_view op, std::string_view bytes) {
  Json args = file_args(bytes);
  if (op == "packages_for_uid") args["uid"] = 10024;
  std::string text;
  for (const Tier tier : {Tier::kRequired, Tier::kQuirk, Tier::kStrict, Tier::kUnspecified}) {
    LevelSet levels;
    for (int api = kFirstApi.value; api <= kLastApi.value; ++api)
      levels[api] = assess(*find_op(op), args, ApiLevel{api}).tier == tier;
    if (levels.none()) continue;
    text.append(text.empty() ? "" : ", ")
        .append(tier == Tier::kRequired ? "required" : tag_of(tier));
    text += " " + to_string(levels);
  }
  return text;
}

std::string packages_with(const std::string& more) {
  return R"(<packages><package name="a.b" codePath="/x" userId="10024" />)" + more + "</packages>";
}

std::string user_with(const std::string& more) {
  return R"(<user id="10" serialNumber="10" flags="16">)" + more + "</user>";
}

std::string as_abx(std::string_view text, gen::Form form = gen::Form::kAbx) {
  return gen::encode(*xml::decode(text), form);
}

TEST(XmlTiers, ALayoutOrAnEncodingIsRequiredOnlyOnTheLevelsThatWriteIt) {
  EXPECT_EQ(tiers_by_level("read_package_ids", as_abx(packages_with(""))),
            "required 31-36, strict 17-30");
  EXPECT_EQ(tiers_by_level("decode_abx", as_abx("<a>😀</a>", gen::Form::kAbxSurrogates)),
            "required 34-36, strict 17-33");
  const auto grants = [](const std::string& granted) {
    return packages_with(R"(<shared-user name="a.s" userId="1000"><perms><item name="a.P" )" +
                         granted + "/></perms></shared-user>");
  };
  EXPECT_EQ(tiers_by_level("read_install_permissions", grants("")), "required 17-22, strict 23-36");
  EXPECT_EQ(tiers_by_level("read_install_permissions", grants(R"(granted="true" flags="0" )")),
            "required 23-30, strict 17-22, 31-36");
  EXPECT_EQ(tiers_by_level("read_runtime_permissions",
                           R"(<runtime-permissions><package name="a.b" /></runtime-permissions>)"),
            "required 30-36, strict 17-29");
  EXPECT_EQ(
      tiers_by_level(
          "read_package_restrictions",
          R"(<package-restrictions><pkg name="a.b" blocked="true" /></package-restrictions>)"),
      "required 19-20, strict 17-18, 21-36");
  EXPECT_EQ(tiers_by_level("read_user", user_with("<name>a&#10;b</name>")),
            "required 24-36, strict 17-23");
  EXPECT_EQ(tiers_by_level("read_user", user_with("<name>a\nb</name>")),
            "required 17-23, strict 24-36");
}

TEST(XmlTiers, ARestrictionIsRequiredFromTheLevelThatKnowsIt) {
  EXPECT_EQ(
      tiers_by_level("read_user", user_with(R"(<restrictions no_add_private_profile="true" />)")),
      "required 35-36, unspecified 17-34");
  EXPECT_EQ(tiers_by_level("read_user", user_with(R"(<restrictions no_sms="false" />)")),
            "required 21-23, strict 24-30, unspecified 17-20, 31-36");
}

TEST(XmlTiers, AVendorsElementsAndAttributesLowerNothing) {
  EXPECT_EQ(
      tiers_by_level(
          "read_package_ids",
          packages_with(
              R"(<acme flags="1"><perms /></acme><package name="a.c" codePath="/y" userId="10025" acmeLevel="7" />)")),
      "required 17-36");
}

TEST(XmlTiers, WhatNoDeviceHoldsIsNotRequired) {
  for (const char* op : {"read_package_ids", "packages_for_uid"}) {
    for (const std::string& entry :
         {std::string(R"(<package name="" codePath="/y" userId="-1" />)"),
          std::string(R"(<package name="a.c" codePath="/y" userId="1" />)"),
          std::string(R"(<package name="a.c" codePath="" userId="10025" />)"),
          std::string(R"(<updated-package name="" codePath="/y" userId="10024" />)"),
          R"(<shared-user name="a.)" + std::string(230, 'x') + R"(" userId="1000" />)"}) {
      EXPECT_FALSE(tiers_by_level(op, packages_with(entry)).starts_with("required")) << entry;
    }
  }
  EXPECT_EQ(tiers_by_level("read_manifest", R"(<manifest package="."/>)"), "strict 17-36");
  EXPECT_EQ(tiers_by_level("read_manifest", R"(<manifest package="a.b"><i :=""/></manifest>)"),
            "strict 17-36");
  EXPECT_EQ(tiers_by_level("read_manifest", R"(<manifest package="a.b"><i a:b=""/></manifest>)"),
            "strict 17-36");
  EXPECT_EQ(tiers_by_level("decode_abx", as_abx(R"(<i :=""/>)")), "strict 17-36");
  EXPECT_EQ(tiers_by_level("decode_abx", as_abx("<😀/>")), "strict 17-36");
}

TEST(XmlTiers, AnSdkLibraryIsAQuirkFromAndroid15ForEveryOp) {
  const std::string file =
      packages_with(R"(<package name="a.sdk_1" codePath="/y" isSdkLibrary="true" userId="-1" />)");
  for (const char* op : {"read_package_ids", "read_install_permissions", "packages_for_uid"})
    EXPECT_EQ(tiers_by_level(op, file), "quirk 35-36, unspecified 17-34") << op;
}

TEST(XmlTiers, ARefusalsTierDoesNotDependOnItsWording) {
  EXPECT_EQ(tiers_by_level("read_package_ids", "<packages>&x; hello</packages>"), "strict 17-36");
  EXPECT_EQ(tiers_by_level("read_package_ids", "<packages>&x; declare</packages>"), "strict 17-36");
}

TEST(XmlTiers, ARequestPastItsMaxSdkVersionIsUnspecified) {
  EXPECT_EQ(
      tiers_by_level("read_manifest",
                     "<manifest xmlns:a='http://schemas.android.com/apk/res/android' package='a.b'>"
                     "<uses-permission a:name='p.A' a:maxSdkVersion='28'/></manifest>"),
      "required 17-28, unspecified 29-36");
}

TEST(XmlTiers, ADecoyIsRequiredAndADamagedNamespaceChunkIsAQuirk) {
  xml::Builder manifest;
  manifest.open("manifest")
      .attribute({"sharedUserId", "a.s", xml::Type::kString, true, 0x0101000b});
  const xml::Document tree = manifest.attribute("package", "a.b").close().finish();
  std::string bytes = gen::encode_axml(tree.root(), /*is_utf8=*/false, "a.decoy");
  EXPECT_EQ(tiers_by_level("read_manifest", bytes), "required 17-36");
  EXPECT_EQ(
      assess(*find_op("read_manifest"), file_args(bytes), kLastApi).answer.value["shared_user"],
      "a.s");
  bytes[bytes.size() - 2] = '\x7F';
  EXPECT_EQ(tiers_by_level("read_manifest", bytes), "quirk 17-36");
}

}  // namespace
}  // namespace uidspec
