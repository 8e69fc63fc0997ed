// That the laws can fail both ways: each is shown what a faulty model might do.
#include "laws.h"

#include <gtest/gtest.h>

namespace uidspec::shared_users {
namespace {

pm::Certificate cert(const char* hex) { return *pm::Certificate::from_hex(hex); }

// com.a and com.b share com.x at 10000, under the key aa. com.c has 10001.
class SharedUserLaws : public testing::Test {
 protected:
  SharedUserLaws() {
    model.install({"com.a", "com.x", {cert("aa")}});
    model.install({"com.b", "com.x", {cert("aa")}});
    model.install({"com.c", "", {cert("aa")}});
    before = after = model.state();
  }

  void take(const Apk& apk) { take(Step{Install{apk}}); }
  void take(const Step& next) {
    step = next;
    outcome = take_step(model, step);
    after = model.state();
    ASSERT_EQ(transition(), std::nullopt);
  }
  Violation transition() const { return check_transition(before, step, outcome, after, api); }

  const ApiLevel api{33};
  const Apk rotated{"com.d", "com.x", {cert("bb")}, {{cert("aa"), kSharedUserId}}};
  PackageManager model{api};
  State before;
  State after;
  Step step;
  StepResult outcome;
};

TEST_F(SharedUserLaws, CatchTwoOwnersOfOneId) {
  after.packages["com.c"].app_id = AppId{10000};
  EXPECT_EQ(check_state(after, api), "another owner has the id of com.x");
}

TEST_F(SharedUserLaws, CatchTheRefusalOfARotatedKey) {
  take(rotated);
  outcome = Failure::kSharedUserIncompatible;
  EXPECT_EQ(transition(),
            "a lawful install was refused with INSTALL_FAILED_SHARED_USER_INCOMPATIBLE");
}

TEST_F(SharedUserLaws, CatchARevokingKeyThatJoins) {
  take(Apk{"com.d", "com.x", {cert("bb")}, {{cert("aa"), kInstalledData}}});
  outcome = AppId{10000};
  EXPECT_EQ(transition(),
            "an install was not refused with INSTALL_FAILED_SHARED_USER_INCOMPATIBLE");
}

TEST_F(SharedUserLaws, CatchASharedUserThatDoesNotRotate) {
  take(rotated);
  after.shared_users["com.x"].signing = before.shared_users["com.x"].signing;
  EXPECT_EQ(transition(), "a shared user did not take a newer key");
}

TEST_F(SharedUserLaws, CatchAMergeThatIgnoresAWithdrawal) {
  take(rotated);
  after.shared_users["com.x"].signing->chain[0].capabilities = kDefaultCapabilities;
  EXPECT_EQ(transition(), "a merge kept a capability that was withdrawn");
}

TEST_F(SharedUserLaws, CatchAPackageThatJoinsPastItsMaximum) {
  take(Apk{"com.d", "com.x", {cert("aa")}, {}, 32});
  after.packages["com.d"].shared_user = "com.x";
  EXPECT_EQ(transition(), "an install ended in the wrong shared user");
}

TEST_F(SharedUserLaws, CatchAnUninstallThatFreesNothing) {
  take(Uninstall{"com.c"});
  outcome = Freed{};
  EXPECT_EQ(transition(), "an id must be freed exactly when its last package goes");
}

TEST_F(SharedUserLaws, CatchARebootThatDeletesAnApk) {
  take(Reboot{});
  after.packages["com.b"].scanned = false;
  EXPECT_EQ(transition(), "a reboot changed whether com.b is scanned");
}

}  // namespace
}  // namespace uidspec::shared_users
