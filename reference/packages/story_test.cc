// Why `adb shell am start` works where the same command fails inside an app: from a manifest,
// through both models, to handleIncomingUser.
#include <gtest/gtest.h>

#include "uidspec/access/incoming_user.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/xml.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/packages/package_manager.h"
#include "uidspec/users/user_system.h"

namespace uidspec {
namespace {

TEST(Story, TheShellStartsActivitiesInTheCurrentUserAndAnAppDoesNot) {
  const ApiLevel api{23};
  const std::string full = "android.permission.INTERACT_ACROSS_USERS_FULL";

  // The shell's manifest names a built-in shared user.
  const auto manifest = xml::decode(R"(
    <manifest xmlns:android="http://schemas.android.com/apk/res/android"
              package="com.android.shell" android:sharedUserId="android.uid.shell">
      <uses-permission android:name="android.permission.INTERACT_ACROSS_USERS_FULL"/>
    </manifest>)")
                            .and_then(read_manifest)
                            .value();
  const pm::Apk shell{*manifest.package,
                      *manifest.shared_user,
                      {pm::Certificate::platform()},
                      {manifest.permissions.begin(), manifest.permissions.end()}};

  // It is part of the system image. An ordinary app asks for the same permission.
  pm::PackageManager packages({.users = {kUserSystem, UserId{10}},
                               .permissions = {{full, {pm::Protection::kSignature}}},
                               .system = {shell}});
  const AppId app =
      packages.install({"com.example", "", {*pm::Certificate::from_hex("aa")}, {full}}).value();
  const Uid shell_uid =
      get_uid(kUserSystem, packages.state().packages.at(shell.package).app_id, api);
  EXPECT_EQ(shell_uid, Uid{2000});
  EXPECT_TRUE(packages.check_permission(full, shell_uid));

  // A second person takes over the device.
  users::UserSystem people;
  const UserId user = people.create_user("Second").value()->id;
  ASSERT_TRUE(people.switch_user(user).value());
  people.settle();

  // am start, on what the two models now say.
  const auto start = [&](Uid uid, std::optional<std::string_view> user_arg) {
    const IncomingCaller caller{uid, {.users_full = packages.check_permission(full, uid)}};
    return am_start(caller, user_arg, {.current_user = people.current_user()}, api);
  };
  const Uid app_uid = get_uid(user, app, api);
  EXPECT_EQ(start(shell_uid, std::nullopt), UserId{10});
  EXPECT_EQ(start(app_uid, std::nullopt).error().message,
            "Permission Denial: startActivity asks to run as user -2 but is calling from user 10; "
            "this requires android.permission.INTERACT_ACROSS_USERS_FULL");
  EXPECT_EQ(start(app_uid, "10"), UserId{10});
}

}  // namespace
}  // namespace uidspec
