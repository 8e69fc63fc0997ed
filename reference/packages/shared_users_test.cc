// The typed interface, and what the cases cannot show. They cover the rules themselves.
#include "uidspec/packages/shared_users.h"

#include <gtest/gtest.h>

#include <string>

namespace uidspec::shared_users {
namespace {

const pm::Certificates& one_signer() {
  static const pm::Certificates certs{*pm::Certificate::from_hex("aa")};
  return certs;
}

TEST(SharedUsers, RunOutAfterTenThousandIds) {
  PackageManager model(ApiLevel{36});
  for (int id = 10000; id <= 19999; ++id) {
    ASSERT_EQ(model.install({"com.p" + std::to_string(id), "", one_signer()}), AppId{id});
  }
  EXPECT_EQ(model.install({"com.late", "", one_signer()}).error(), Failure::kInsufficientStorage);
  EXPECT_EQ(model.install({"com.late", "com.x", one_signer()}).error(),
            Failure::kInsufficientStorage);
  EXPECT_EQ(model.uninstall("com.p12345").value(), AppId{12345});
  EXPECT_FALSE(model.install({"com.late", "", one_signer()}));
  model.reboot();
  EXPECT_EQ(model.install({"com.late", "com.x", one_signer()}), AppId{12345});
}

TEST(SharedUsers, CopiesAreIndependent) {
  PackageManager original(ApiLevel{33});
  original.install({"com.a", "com.x", one_signer()});
  PackageManager copy = original;
  copy.uninstall("com.a");
  EXPECT_TRUE(original.state().shared_users.contains("com.x"));
  EXPECT_FALSE(copy.state().shared_users.contains("com.x"));
  copy = original;
  EXPECT_EQ(copy.state(), original.state());
}

TEST(SharedUsers, ABootDropsSavedRecordsThatCannotHaveTheirId) {
  State saved;
  saved.shared_users["com.x"] = {AppId{10005}, SigningDetails{one_signer()}};
  saved.packages["com.member"] = {AppId{10005}, "com.x", {one_signer()}};
  saved.packages["com.clashing"] = {AppId{10005}, "", {one_signer()}};
  saved.packages["com.orphan"] = {AppId{10006}, "com.y", {one_signer()}};
  PackageManager model(ApiLevel{30});
  model.boot_from(saved);
  EXPECT_EQ(model.state().packages.size(), 2u);
  EXPECT_EQ(model.state().shared_users.at("com.x").members.count("com.member"), 1u);
}

}  // namespace
}  // namespace uidspec::shared_users
