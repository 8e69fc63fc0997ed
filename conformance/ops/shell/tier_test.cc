// The tiers of shell text from elsewhere.
#include <gtest/gtest.h>

#include <string>

#include "ops/files/file_op.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

Assessment assess_text(const char* op, const std::string& text, int api) {
  return assess(*find_op(op), file_args(text), ApiLevel{api});
}

std::string required_levels(const char* op, const std::string& text) {
  LevelSet levels;
  for (int api = kFirstApi.value; api <= kLastApi.value; ++api) {
    levels[api] = assess_text(op, text, api).tier == Tier::kRequired;
  }
  return levels.none() ? "none" : to_string(levels);
}

std::string dump_of(const std::string& id, const std::string& rest = "") {
  return "Packages:\n  Package [a.b] (1a):\n    " + id +
         "\n    versionName=1\n    User 0: ceDataInode=1 installed=true\n" + rest;
}

const char* const kToyboxHeader =
    "USER           PID  PPID     VSZ    RSS WCHAN            ADDR S NAME\n";

TEST(ShellTiers, ATextIsRequiredOnlyOnTheLevelsThatPrintIt) {
  struct Row {
    const char* op;
    std::string text;
    const char* levels;
  };
  const std::string ps = kToyboxHeader;
  const Row rows[] = {
      {"read_package_dump", dump_of("userId=10024"), "24-33"},
      {"read_package_dump", dump_of("appId=10024"), "34-36"},
      {"read_package_dump", "Known Packages:\n  System:\n\n" + dump_of("userId=10024"), "31-33"},
      {"read_package_dump", "Libraries:\n  a@2.1 -> (jar) /a\n\n" + dump_of("appId=10024"),
       "34-36"},
      {"read_package_dump", dump_of("appId=10024", "\nVendor:\n# of apps: 1\n  # of uids: 1\n"),
       "34-36"},
      {"read_package_dump", dump_of("appId=10024", "    vendorState=on\nvendor: on\n"), "34-36"},
      {"read_package_dump", dump_of("appId=10024", "demo:/ $\n"), "none"},
      {"read_package_dump", dump_of("appId=10024", "    User 10: installed=true\n"), "none"},
      {"read_package_dump", dump_of("appId=10024", "    User 10: a=1 installed=true installed=e\n"),
       "none"},
      {"read_package_dump", dump_of("appId=10024\n    sharedUser=SharedUserSetting{1 a.s/10024}"),
       "none"},
      {"read_package_dump",
       "Packages:\n  Package [acme] (1):\n    appId=1000\n    "
       "codePath=/system/framework/acme-res.apk\n    User 0: ceDataInode=1 installed=true\n",
       "34-36"},
      {"read_package_dump", dump_of("appId=0"), "none"},
      {"read_package_dump",
       dump_of("appId=10024", "x:\n      runtime permissions:\n        a.B: granted=true\n"),
       "none"},
      {"read_package_dump", dump_of("a=1\n    appId=10024"), "none"},
      {"read_package_dump", dump_of("appId=10024", "    User 6 installed=\n"), "none"},
      {"read_package_dump",
       dump_of("appId=10024", "      runtime permissions:\n ]\n        a.B: granted=true\n"),
       "none"},
      {"read_package_dump",
       dump_of("appId=10024", "Hidden system packages:\n  SharedUser [a.s] (1):\n    appId=1000\n"),
       "none"},
      {"read_package_dump", dump_of("appId=10024", "    User 10: 0 installed=true\n"), "none"},
      {"read_package_dump", dump_of("appId=10024", "  SharedUser [a.s] (1):\n    appId=1000\n"),
       "none"},
      {"read_package_uids", "package:a.b uid:10024\n", "26-36"},
      {"read_package_uids", "package:a.b uid:10024,1010024\n", "33-36"},
      {"read_package_uids", "package:a.b uid:10024\npackage:a.c\n", "none"},
      {"read_package_uids", "package:a." + std::string(230, 'b') + "\n", "none"},
      {"read_packages_list", "a.b 10024 0 /data/data/a.b\n", "17"},
      {"read_packages_list", "a.b 10024 0 /data/user/0/a.b default none 0 7\n", "29-30"},
      {"read_packages_list", "a.b 10024 0 /data/user/0/a.b default none x 7\n", "none"},
      {"read_user_dump", "Users:\n\tUserInfo{0:a:13} running\n", "21-36"},
      {"read_user_dump", "Users:\n  UserInfo{0:a:13} serialNo=0\n\n  u:0 -> pg:0\n", "17-29"},
      {"read_user_dump", "Users:\n\tUserInfo{0:a:13}\n\tUserInfo{5:a:10}\n", "none"},
      {"read_user_dump", "Users:\n\tUserInfo{10:a:10}\n", "none"},
      {"read_user_dump", "Users:\n\tUserInfo{0:::0}\n", "none"},
      {"read_user_dump", "Users:\n\tUserInfo{0\n:13}\n", "none"},
      {"read_package_uids", "", "17-36"},
      {"read_ps", ps + "root             1     0   20000   3000 0                   0 S init\n",
       "26-36"},
      {"read_ps", ps + "network_stack  900     1   20000   3000 0                   0 S a.b\n",
       "29-36"},
      {"read_ps", ps + "0 0 0 9 0 0 0 S [ ]\n", "none"},
  };
  for (const Row& row : rows) EXPECT_EQ(required_levels(row.op, row.text), row.levels) << row.text;
}

TEST(ShellTiers, AnSdkLibrarysIdIsAQuirkFromApi35) {
  EXPECT_EQ(assess_text("read_package_dump", dump_of("appId=-1"), 35).tier, Tier::kQuirk);
  EXPECT_EQ(assess_text("read_package_dump", dump_of("appId=-1"), 34).tier, Tier::kStrict);
}

TEST(ShellTiers, TheVerboseListIsRequiredIfTakenOnlyOnItsLevels) {
  const std::string text = "1 users:\n\n0: id=0, name=a, flags=ADMIN|SYSTEM\n";
  using Names = std::vector<std::string>;
  const Assessment own = assess_text("read_user_dump", text, 30);
  EXPECT_EQ(own.tier, Tier::kStrict);
  EXPECT_EQ(own.tags, (Names{"text", "if-taken"}));
  EXPECT_EQ(own.needs, Names{"cmd user list -v"});
  EXPECT_EQ(assess_text("read_user_dump", text, 33).tags, Names{"text"});
}

}  // namespace
}  // namespace uidspec
