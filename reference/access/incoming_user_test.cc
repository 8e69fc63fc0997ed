#include "uidspec/access/incoming_user.h"

#include <gtest/gtest.h>

#include "uidspec/access/user_arg.h"

namespace uidspec {
namespace {

constexpr ApiLevel kAndroid6{23};

TEST(AmStart, AnAppNeedsItsOwnUserSpelledOut) {
  const IncomingCaller app{Uid{10024}};
  EXPECT_EQ(am_start(app, std::nullopt, {}, kAndroid6).error().message,
            "Permission Denial: startActivity asks to run as user -2 but is calling from user 0; "
            "this requires android.permission.INTERACT_ACROSS_USERS_FULL");
  EXPECT_EQ(am_start(app, "0", {}, kAndroid6), kUserSystem);
}

TEST(HandleIncomingUser, RestrictionBindsTheShellDespiteItsPermission) {
  const IncomingCaller shell{kShellUid, {.users_full = true}};
  const DeviceUsers phone{.debugging_restricted = {UserId{150}}};
  EXPECT_EQ(handle_incoming_user(shell, {UserId{150}}, phone, kAndroid6).error().message,
            "Shell does not have permission to access user 150");
  EXPECT_EQ(handle_incoming_user(shell, {UserId{150}}, phone, ApiLevel{19}), UserId{150});
}

TEST(HandleIncomingUser, RefusesAModeThatTheLevelLacks) {
  const auto result = handle_incoming_user(
      {kSystemUid}, {kUserSystem, AllowMode::kProfilesOrNonFull}, {}, kAndroid6);
  EXPECT_EQ(result.error().code, ErrorCode::kIllegalArgument);
  EXPECT_FALSE(result.error().is_androids_text);
}

TEST(ParseUserArg, ReadsDigitsAsJavaDoes) {
  EXPECT_EQ(parse_user_arg("\u0661\u0660", kAndroid6), UserId{10});
  EXPECT_EQ(parse_user_arg("-2147483648", kAndroid6), UserId{-2147483647 - 1});
  for (const char* bad : {"2147483648", "", "-", "1 ", "\xd9", "\U0001d7ce"}) {
    EXPECT_FALSE(parse_user_arg(bad, kAndroid6)) << bad;
  }
}

}  // namespace
}  // namespace uidspec
