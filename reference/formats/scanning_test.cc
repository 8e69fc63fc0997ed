// That neither an app's text nor a stray line hides a record, and that what is dropped is said.
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "uidspec/formats/bug_report.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_dump.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/formats/words.h"

namespace uidspec {
namespace {

// What an app may put after the first line of a text of its own.
const std::vector<std::string>& hostile_texts() {
  static const std::vector<std::string> texts = {
      "\nChanges:",
      "\n\nChanges:\n  none",
      "\nShared users:",
      "\n\nPackages:",
      "\nHidden system packages:",
      "\n\nHidden system packages:",
      "\n\nDUMP OF SERVICE user:",
      "\n" + std::string(79, '-') + "\nDUMP OF SERVICE a:\n------ B (b) ------",
      "\n  Package [",
      "\n  Package [z.z] (1):",
      "\n  SharedUser [z.z] (1):",
      "\n    appId=x\n    appId=1000\n    compat name=z.z",
      "\n    sharedUser=SharedUserSetting{1 z.z/10024}",
      "\n    User x:\n    User 0: installed=maybe",
      "\n    User 0: ceDataInode=1 installed=false",
      std::string("\0\x1B]0;\r", 6),
      "\n\n  Packages:\n    Package [z.z] (1):",
  };
  return texts;
}

// A dump of two apps, of which the first has chosen these texts.
std::string dump_with_texts(const std::string& version, const std::string& dialog,
                            const std::string& warning) {
  return "Packages:\n  Package [a.b] (1a):\n    appId=10024\n    codePath=/data/app/a\n"
         "    versionName=1.0" +
         version +
         "\n    splits=[base]\n"
         "    User 0: ceDataInode=1 installed=true hidden=false notLaunched=false\n"
         "    Suspend params:\n      suspendingPackage=a.t dialogInfo=Paused" +
         dialog +
         "\n"
         "      runtime permissions:\n        a.CAMERA: granted=true\n"
         "        harmfulAppWarning: Risky" +
         warning +
         "\n"
         "  Package [a.c] (4d):\n    appId=10025\n    codePath=/data/app/c\n    versionName=2\n"
         "    User 0: ceDataInode=2 installed=true hidden=false notLaunched=false\n"
         "\nHidden system packages:\n  Package [a.c] (5e):\n    appId=10025\n"
         "    codePath=/system/app/c\n    User 0: ceDataInode=2 installed=false\n";
}

PackageDump dump_without_texts() {
  PackageDump dump;
  dump.packages["a.b"] = {AppId{10024}, {}, {{UserId{0}, true}}, {{UserId{0}, {"a.CAMERA"}}}};
  dump.packages["a.c"] = {AppId{10025}, {}, {{UserId{0}, true}}, {}};
  return dump;
}

std::vector<std::size_t> remarked_lines(const TextNotes& notes, Remark::Kind kind) {
  std::vector<std::size_t> lines;
  for (const Remark& remark : notes.remarks) {
    if (remark.kind == kind) lines.push_back(remark.line);
  }
  return lines;
}

using LineNumbers = std::vector<std::size_t>;

TEST(AnAppsText, ChangesNothingOfADump) {
  for (const std::string& text : hostile_texts()) {
    for (const std::string& dump : {dump_with_texts(text, "", ""), dump_with_texts("", text, ""),
                                    dump_with_texts("", "", text)}) {
      EXPECT_TRUE(read_package_dump(dump) == dump_without_texts()) << dump;
    }
  }
}

TEST(AnAppsText, ChangesNothingOfABugReport) {
  for (const std::string& text : hostile_texts()) {
    const std::string dump = dump_with_texts(text, "", "");
    EXPECT_FALSE(split_bug_report(dump)) << dump;
    const BugReport report = split_bug_report("== dumpstate: 1\nDUMP OF SERVICE package:\n" + dump)
                                 .value_or(BugReport{});
    ASSERT_FALSE(report.sections.empty());
    EXPECT_TRUE(read_package_dump(report.sections[0].text) == dump_without_texts()) << dump;
  }
}

// These texts end the app's own record as Android would, and open another for the rest of it.
TEST(AnAppsText, ThatForgesWholeRecordsHidesNoneAndIsRemarked) {
  for (const char* heading : {"Vendor:", "Hidden system packages:", "DUMP OF SERVICE a:"}) {
    const std::string dump =
        dump_with_texts("\n    User 0: ceDataInode=1 installed=true\n\n" + std::string(heading) +
                            "\n  Package [z.z] (1):\n    appId=10099\n    versionName=",
                        "", "");
    TextNotes notes;
    const PackageDump read = scan_package_dump(dump, notes).value();
    EXPECT_TRUE(read.packages.contains("a.b")) << dump;
    EXPECT_TRUE(read.packages.at("a.c") == dump_without_texts().packages.at("a.c")) << dump;
    EXPECT_FALSE(notes.remarks.empty()) << dump;
  }
}

TEST(AnAppsText, DoesNotReplaceAnotherPackage) {
  const std::string dump = dump_with_texts("\n  Package [a.c] (1):\n    appId=1000", "", "");
  EXPECT_EQ(read_package_dump(dump).value().packages.at("a.c").app_id, AppId{10025});
}

TEST(ScanPackageDump, ReadsAnyIndentation) {
  for (const auto& [margin, step] :
       {std::pair{"  ", "  "}, {"    ", "  "}, {"", "\t"}, {"", "    "}, {"", ""}}) {
    std::string text;
    const std::string dump = dump_with_texts("", "", "");
    for (std::string_view line : split_on(dump, '\n')) {
      text += margin;
      while (take_prefix(line, "  ")) text += step;
      text.append(line).append("\n");
    }
    EXPECT_TRUE(read_package_dump(text) == dump_without_texts()) << text;
  }
}

TEST(ScanPackageDump, SaysWhatItLeavesOut) {
  const std::string text =
      "Packages:\n  Package [a.a] (1):\n    appId=x\n"
      "  Package [a.b] (1):\n    appId=10024\n    User 0: installed=true\n"
      "     User 10: installed=true\n  Pakage [a.c] (1):\n    appId=10025\n"
      "\nHidden system packages:\n  Package [a.d] (1):\n    appId=10026\n";
  TextNotes notes;
  EXPECT_EQ(scan_package_dump(text, notes).value().packages.size(), 1U);
  EXPECT_EQ(remarked_lines(notes, Remark::Kind::kLoss), (LineNumbers{3, 9}));
  EXPECT_EQ(remarked_lines(notes, Remark::Kind::kDoubt), (LineNumbers{7, 12}));
  EXPECT_EQ(read_package_dump(text).error().cause, Cause::kBadId);
}

TEST(AStrayLine, CostsOnlyItself) {
  const auto check = [](const std::string& first, const std::string& second, const auto& scan) {
    for (const std::string stray : {"oops\n", "cat: x: Permission denied\n", "caf\xE9\n"}) {
      TextNotes above;
      EXPECT_EQ(scan((stray + first).append(second), above).value().size(), 2U) << stray << first;
      EXPECT_EQ(remarked_lines(above, Remark::Kind::kStray), LineNumbers{1}) << stray << first;
      TextNotes below;
      EXPECT_EQ(scan((first + stray).append(second), below).value().size(), 2U) << first << stray;
      EXPECT_EQ(remarked_lines(below, Remark::Kind::kStray).size(), 1U) << first << stray;
    }
  };
  check("package:a.b\n", "package:a.c\n", scan_package_uids);
  check("a.b 10024 0 /data/a\n", "a.c 10025 0 /data/c\n", scan_packages_list);
  check("Users:\n\tUserInfo{0:a:13}\n", "\tUserInfo{10:b:10}\n", scan_users);
  check("USER PID NAME\nroot 1 init\n", "root 2 sh\n", [](std::string_view text, TextNotes& notes) {
    return scan_processes(text, kLastApi, notes);
  });
}

TEST(AStrayLine, IsRefusedWhereItCannotBeRemarkedUnlessItIsOutsideACodeBlock) {
  const std::string list = "a.b 10024 0 /data/a\n";
  EXPECT_EQ(read_packages_list(list + "oops\n").error().place.number, 2U);
  EXPECT_EQ(read_packages_list("Mine:\n```text\n" + list + "```\nAny idea?\n").value().size(), 1U);
  EXPECT_EQ(read_ps("~~~\nUSER PID\nroot 1\n~~~\nAny idea?\n", kLastApi).value().size(), 1U);
}

TEST(ScanUsers, GoesOnAfterADamagedUserAndKeepsAVendorsFlag) {
  TextNotes notes;
  const auto users =
      scan_users("0: id=x, name=a, flags=0\n1: id=96, name=b, flags=TWIN|PROFILE\n", notes).value();
  ASSERT_EQ(users.size(), 1U);
  EXPECT_EQ(users[0].listed.user.flags, 0x1000U);
  EXPECT_EQ(users[0].unknown_flags, std::vector<std::string>{"TWIN"});
  EXPECT_EQ(remarked_lines(notes, Remark::Kind::kLoss), LineNumbers{1});
}

TEST(TextNotes, CountTheRemarksThatTheyDoNotKeep) {
  std::string text = "package:a.b\n";
  for (std::size_t line = 0; line < TextNotes::kMaxRemarks + 5; ++line) text += "oops\n";
  TextNotes notes;
  ASSERT_TRUE(scan_package_uids(text + "package:\n", notes));
  EXPECT_EQ(notes.more_remarks, 5U);
  EXPECT_EQ(notes.remarks.back().kind, Remark::Kind::kLoss);
}

TEST(ReadProcesses, GivesTheLastColumn) {
  const std::vector<std::pair<std::string, std::optional<std::string>>> rows = {
      {"USER PID PPID VSZ RSS WCHAN ADDR S NAME\nroot 9 2 0 0 0 0 S [irq/54 S dsi]  \n",
       "[irq/54 S dsi]"},
      {"USER PID PPID VSIZE RSS WCHAN PC NAME\nroot 9 2 0 0    00000000 S a b\n", "a b"},
      {"PID USER CMD             NAME\n  9 root Signal Catcher  a.b:x\n", "a.b:x"},
      {"root 9 2 0 0 0 0 S \xE4\xB8\n", "\xEF\xBF\xBD\xEF\xBF\xBD"},
      {"NAME PID USER\ninit 1 root\n", std::nullopt},
  };
  for (const auto& [text, name] : rows) {
    EXPECT_EQ(read_processes(text, kLastApi).value().at(0).name, name) << text;
  }
}

TEST(StatedApi, IsThatOfAReportOrADump) {
  EXPECT_EQ(stated_api("x\n[ro.build.version.sdk]: [9]\n"), 9);
  EXPECT_EQ(stated_api("Database versions:\n  Internal:\n    sdkVersion=31 databaseVersion=3\n"),
            31);
  EXPECT_EQ(stated_api("Database versions:\n  SDK Version: internal=22 external=22\n"), 22);
  EXPECT_EQ(stated_api("  Internal: \n    sdkVersion=31 \nAndroid SDK version: 17\n"), 31);
  EXPECT_EQ(stated_api("    versionName=sdkVersion=31\n"), std::nullopt);
}

}  // namespace
}  // namespace uidspec
