// That the laws can fail: each is shown a state that a faulty package manager might reach.
#include "laws.h"

#include <gtest/gtest.h>

#include "ops/packages/generator.h"

namespace uidspec::pm {
namespace {

class PackageLaws : public testing::Test {
 protected:
  PackageLaws() {
    model.install({"com.a", "com.shared", signer, {"p.ONE"}});
    model.install({"com.b", "com.shared", signer, {"p.TWO"}});
    model.install({"com.c", "", signer, {"p.ONE", "p.CAM"}});
    before = after = model.state();
  }

  void take(const Step& next) {
    step = next;
    outcome = take_step(model, step);
    after = model.state();
    ASSERT_EQ(transition(), std::nullopt);
  }
  Violation transition() const {
    if (Violation broken = check_outcome(model.device(), before, step, outcome)) return broken;
    return check_transition(model.device(), before, step, outcome, after);
  }

  const Certificates signer{*Certificate::from_hex("aa")};
  PackageManager model{{.permissions = {{"p.CAM", {Protection::kDangerous}}}}};
  State before;
  State after;
  Step step;
  StepResult outcome;
};

TEST_F(PackageLaws, CatchTwoOwnersOfOneId) {
  after.packages["com.c"].app_id = AppId{10000};
  EXPECT_EQ(check_state(after), "two owners hold app id 10000");
}

TEST_F(PackageLaws, CatchAMemberWithOtherCertificates) {
  after.packages["com.b"].certs = {Certificate::platform()};
  EXPECT_EQ(check_state(after), "com.b is not signed like its shared user");
}

TEST_F(PackageLaws, CatchAMemberWithAnIdOfItsOwn) {
  after.packages["com.b"].app_id = AppId{10005};
  EXPECT_EQ(check_state(after), "com.b lacks its shared user's id");
}

TEST_F(PackageLaws, CatchAMissingGrant) {
  take(Install{{"com.d", "", signer, {"p.TWO"}}});
  after.packages["com.d"].grants = {};
  EXPECT_EQ(transition(), "an install got the grant of p.TWO wrong");
}

TEST_F(PackageLaws, CatchAPermissionLeftBehind) {
  take(Uninstall{"com.b"});
  after.shared_users["com.shared"].grants.install.insert("p.TWO");
  EXPECT_EQ(transition(), "an uninstall left p.TWO behind");
}

TEST_F(PackageLaws, CatchARebootThatRenumbers) {
  take(Reboot{});
  after.packages["com.c"].app_id = AppId{10002};
  EXPECT_EQ(transition(), "a reboot changed the id of com.c");
}

TEST_F(PackageLaws, CatchARefusalThatChangesSomething) {
  take(Install{{"com.c", "", {Certificate::platform()}}});
  after.packages["com.c"].grants = {};
  EXPECT_EQ(transition(), "the step changed the permissions of com.c");
}

TEST_F(PackageLaws, CatchAGrantThatDoesNothing) {
  take(GrantRuntime{{"com.c", "p.CAM", kUserSystem}});
  after = before;
  EXPECT_EQ(transition(), "a runtime grant or revoke has the wrong effect");
}

TEST_F(PackageLaws, CatchTheRefusalOfALawfulInstall) {
  take(Install{{"com.d", "com.shared", signer}});
  outcome = Failure::kSharedUserIncompatible;
  EXPECT_EQ(transition(),
            "a lawful install was refused with INSTALL_FAILED_SHARED_USER_INCOMPATIBLE");
}

TEST_F(PackageLaws, CatchAnotherSignerThatJoins) {
  take(Install{{"com.d", "com.shared", {Certificate::platform()}}});
  outcome = AppId{10000};
  EXPECT_EQ(transition(),
            "an install was not refused with INSTALL_FAILED_SHARED_USER_INCOMPATIBLE");
}

TEST_F(PackageLaws, CatchACheckThatAlwaysDenies) {
  take(CheckPermission{"p.ONE", Uid{10001}});
  outcome = false;
  EXPECT_EQ(transition(), "a permission check disagrees with the grants of com.c");
}

TEST_F(PackageLaws, CatchALoadThatFindsNothing) {
  const gen::Partition partition{.owners = {{false, 10005, {"com.d", "", signer}}}};
  EXPECT_EQ(check_loaded(model.device(), partition, after),
            "a load did not find the package com.d");
}

TEST(PackageScenarios, ThatDiffGeneratesKeepTheLaws) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    gen::Random random(seed);
    const Scenario scenario = gen::package_scenario(random);
    LawChecker checker(scenario.device);
    for (const Step& step : scenario.steps) {
      ASSERT_EQ(checker.take(step), std::nullopt) << "seed " << seed;
    }
  }
}

}  // namespace
}  // namespace uidspec::pm
