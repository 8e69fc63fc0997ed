// The typed interface, and what the cases cannot show. They cover the rules themselves.
#include "uidspec/packages/package_manager.h"

#include <gtest/gtest.h>

namespace uidspec::pm {
namespace {

Apk app(std::string package, std::string shared_user = "",
        std::vector<std::string> permissions = {}) {
  return {std::move(package),
          std::move(shared_user),
          {*Certificate::from_hex("aa")},
          std::move(permissions)};
}

TEST(Certificate, IsAnEvenNumberOfHexDigits) {
  EXPECT_EQ(Certificate::from_hex("09afAF")->hex(), "09afAF");
  for (const char* text : {"a", "0x", "ag", "a a ", "-1"}) {
    EXPECT_FALSE(Certificate::from_hex(text)) << text;
  }
}

TEST(PackageManager, MembersShareAnIdAndItsPermissions) {
  PackageManager model;
  EXPECT_EQ(model.install(app("com.a", "com.shared", {"p.ONE"})), AppId{10000});
  EXPECT_EQ(model.install(app("com.b", "com.shared")), AppId{10000});
  EXPECT_EQ(model.install(app("com.c")), AppId{10001});
  EXPECT_TRUE(model.check_permission("p.ONE", Uid{10000}));
  EXPECT_FALSE(model.check_permission("p.ONE", Uid{10001}));
  EXPECT_EQ(model.install({"com.d", "com.shared", {Certificate::platform()}}).error(),
            Failure::kSharedUserIncompatible);
}

TEST(PackageManager, RunsOutAfterTenThousandIds) {
  PackageManager model;
  for (int id = 10000; id <= 19999; ++id) {
    ASSERT_EQ(model.install(app("com.p" + std::to_string(id))), AppId{id});
  }
  EXPECT_EQ(model.install(app("com.late")).error(), Failure::kInsufficientStorage);
  EXPECT_EQ(model.uninstall("com.p12345").value(), AppId{12345});
  EXPECT_EQ(model.install(app("com.late")).error(), Failure::kInsufficientStorage);
  ASSERT_TRUE(model.reboot());
  EXPECT_EQ(model.install(app("com.late")), AppId{12345});
}

TEST(PackageManager, CopiesAreIndependent) {
  PackageManager original;
  original.install(app("com.a", "com.shared", {"p.ONE"}));
  PackageManager copy = original;
  copy.uninstall("com.a");
  EXPECT_TRUE(original.check_permission("p.ONE", Uid{10000}));
  EXPECT_FALSE(copy.check_permission("p.ONE", Uid{10000}));
  copy = original;
  EXPECT_TRUE(copy.check_permission("p.ONE", Uid{10000}));
}

TEST(PackageManager, SavedFilesBootAnotherDevice) {
  const std::string odd = "p.<\"&\t\n\u00e9>";
  const Device device{{UserId{0}, UserId{10}}, {{"p.CAM", {Protection::kDangerous}}}};
  const std::vector<Apk> apks{app("com.a", "", {odd}), app("com.b", "com.shared", {"p.CAM"})};
  PackageManager first(device);
  for (const Apk& apk : apks) first.install(apk);
  ASSERT_TRUE(first.grant_runtime("com.b", "p.CAM", UserId{10}));

  PackageManager second(device);
  ASSERT_TRUE(second.load(first.saved_files(), apks));
  EXPECT_TRUE(second.check_permission(odd, Uid{10000}));
  EXPECT_TRUE(second.check_permission("p.CAM", Uid{1010001}));
  EXPECT_FALSE(second.check_permission("p.CAM", Uid{10001}));
}

TEST(PackageManager, AnUnreadableFileIsNamedAndChangesNothing) {
  PackageManager model;
  model.install(app("com.a"));
  const auto message = [&](const SettingsFiles& files) {
    return model.load(files, {}).error().message;
  };
  EXPECT_EQ(message({"<packages>\n<shared-user name='a.b' userId='1'><sigs/></shared-user>"
                     "</packages>"}),
            "packages.xml: line 2: <sigs> needs a count of 0 or more");
  EXPECT_TRUE(message({"<packages/>", {{UserId{0}, "<"}}})
                  .starts_with("users/0/runtime-permissions.xml: "));
  EXPECT_TRUE(model.state().packages.at("com.a").scanned);
}

TEST(PackageManager, ARebootFailsWithoutLossIfXmlCannotHoldAPermission) {
  PackageManager model;
  model.install(app("com.a", "", {"p.\x01"}));
  EXPECT_EQ(model.reboot().error().code, ErrorCode::kMalformed);
  EXPECT_TRUE(model.check_permission("p.\x01", Uid{10000}));
}

}  // namespace
}  // namespace uidspec::pm
