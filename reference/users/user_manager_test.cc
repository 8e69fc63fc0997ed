// UserManager as a caller sees it, without JSON. The cases hold the rules in breadth.
#include "uidspec/users/user_manager.h"

#include <gtest/gtest.h>

#include "uidspec/users/flags.h"

namespace uidspec::user_types {
namespace {

TEST(UserManager, RefusesALevelThatItDoesNotModel) {
  EXPECT_EQ(UserManager::first_boot(ApiLevel{29}).error().message,
            "user types are modelled for API 30 to 36, not 29");
  EXPECT_FALSE(UserManager::first_boot(ApiLevel{37}));
}

TEST(UserManager, HasNoDeferredRemovalOnAndroid11) {
  UserManager device = UserManager::first_boot(ApiLevel{30}).value();
  const UserId id = device.create_user({"A", "full.SECONDARY"}).value().id;
  EXPECT_EQ(device.remove_when_possible(id), std::nullopt);
  EXPECT_NE(device.find(id), nullptr);
}

TEST(UserManager, SaysSoWhenEveryIdIsInUse) {
  UserManager device = UserManager::first_boot(ApiLevel{36}).value();
  const NewUser demo{.type = "full.DEMO"};
  for (int id = 10; id <= 21472; ++id) ASSERT_EQ(device.create_user(demo).value().id.value, id);
  EXPECT_EQ(device.create_user(demo).error(), Refusal::kNoIdAvailable);
  ASSERT_TRUE(device.remove_user(UserId{10}));
  EXPECT_EQ(device.create_user(demo).error(), Refusal::kNoIdAvailable);
}

TEST(UserFlags, OnlySingleKnownBitsHaveNames) {
  EXPECT_EQ(users::flag_name(0x1), "PRIMARY");
  EXPECT_EQ(users::flag_name(0x80), "QUIET_MODE");
  EXPECT_EQ(users::flag_name(0x8000), "FOR_TESTING");
  EXPECT_EQ(users::flag_name(0x10000), "");
  EXPECT_EQ(users::flag_name(0x3), "");
}

}  // namespace
}  // namespace uidspec::user_types
