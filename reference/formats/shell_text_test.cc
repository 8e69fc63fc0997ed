// What the cases cannot show: the prompts that are known, the causes of refusals, and the limit.
#include <gtest/gtest.h>

#include <string>

#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_dump.h"
#include "uidspec/formats/terminal.h"

namespace uidspec {
namespace {

TEST(Prompts, OfEachShellAreKnown) {
  for (const char* line : {"demo:/ $",
                           "130|generic_x86:/data/system # cat x",
                           "shell@demo:/ $ ps",
                           ":/ #",
                           "$ ps",
                           "#",
                           "/ # ps",
                           "~ $ adb shell",
                           "me@pc:~/a$ adb",
                           "[me@pc a]$ adb",
                           "pc:a me$ adb",
                           "me@mac ~ % adb",
                           "(venv) me@pc:~$",
                           "bash-5.1$",
                           "C:\\Program Files\\a>adb shell",
                           "PS C:\\> adb",
                           "PS /home/me>",
                           "me@pc MINGW64 ~/a",
                           "❯ adb",
                           "adb shell ps",
                           "* daemon started successfully"}) {
    EXPECT_TRUE(is_prompt_line(line)) << line;
  }
}

TEST(Prompts, AreNotSeenInOutput) {
  for (const char* line :
       {"", "adb            412     1", "u:r:init:s0 root 1 0 57912 2084 0 0 S sh -c echo $ x",
        "12345  1   4% S", "CPU:  1% usr", "<users a=\"b:c\">", "</users>", "a.b$Inner 12 root",
        "UserInfo{10:me@pc $ :10}", "a@2.1-java -> (jar) /a.jar", "u:0 -> pg:0",
        "/system/bin/sh -c id > x 2 root"}) {
    EXPECT_FALSE(is_prompt_line(line)) << line;
  }
}

TEST(TerminalCodes, AreDroppedOnlyIfWholeAndAskedFor) {
  const auto without = [](std::string text, TerminalCodes codes) {
    drop_terminal_codes(text, codes);
    return text;
  };
  const std::string text = "\x1B]0;title\x1B\\\x1B(B\x1B[1mx\x1B[K\x1B[Hy\x1B[3";
  EXPECT_EQ(without(text, TerminalCodes::kAll), "x\ny\x1B[3");
  EXPECT_EQ(without(text, TerminalCodes::kColours), "\x1B]0;title\x1B\\\x1B(Bx\x1B[Hy\x1B[3");
}

TEST(ReadPs, NamesTheCauseAndTheLineOfARefusal) {
  const Error error = read_ps("demo:/ $ ps -o UID,PID,NAME\n10024 4321 a.b\n", kLastApi).error();
  EXPECT_EQ(error.cause, Cause::kAmbiguous);
  EXPECT_EQ(error.place.number, 2U);
  EXPECT_NE(error.message.find("include the header line"), std::string::npos);
}

TEST(ReadPackageDump, RefusesMembersWhosePermissionsPassTheLimit) {
  const auto dump_with = [](int members) {
    std::string text = "Shared users:\n  SharedUser [s] (1):\n    appId=1\n    User 0:\n";
    text += "      runtime permissions:\n        " + std::string(1 << 18, 'p') + ": granted=true\n";
    text += "Packages:\n";
    for (int member = 0; member < members; ++member) {
      text += "  Package [p" + std::to_string(member) + "] (1):\n    appId=1\n";
      text += "    sharedUser=SharedUserSetting{1 s/1}\n    User 0: installed=true\n";
    }
    return read_package_dump(text);
  };
  EXPECT_EQ(dump_with(511).value().shared_users.at("s").members.size(), 511U);
  EXPECT_EQ(dump_with(512).error().code, ErrorCode::kTooLarge);
}

}  // namespace
}  // namespace uidspec
