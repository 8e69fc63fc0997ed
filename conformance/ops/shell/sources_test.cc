// What a device prints, held against the model's readers and against the tier of the bytes alone.
#include "ops/shell/sources.h"

#include <gtest/gtest.h>

#include <set>

#include "device/generate.h"
#include "ops/files/printed_input.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

testing::AssertionResult agrees_with_the_reader(const Op& op, const Input& input, ApiLevel api) {
  const Assessment held = input.origin->assessment();
  const Assessment read = assess(op, input.args, api);
  const auto summary = [](const Assessment& one) {
    return dump_json(Json::array({tag_of(one.tier), one.tags, one.needs, one.answer.to_json()}));
  };
  if (held.tier == read.tier && held.tags == read.tags && held.needs == read.needs &&
      read.answer.kind == Answer::Kind::kOk && same_json(held.answer.value, read.answer.value)) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure()
         << op.name << " on API " << api.value << "\n held: " << summary(held).substr(0, 600)
         << "\n read: " << summary(read).substr(0, 600) << "\n"
         << op.file->bytes(input.args).substr(0, 8000);
}

TEST(ShellSources, EachReadsAsItsDeviceHoldsOnEachLevel) {
  gen::Random random(1);
  for (const FileOp& entry : shell_file_entries()) {
    const Op& op = *find_op(entry.name);
    for (const FileSource& source : entry.sources) {
      for (ApiLevel api{source.levels.first}; api.value <= source.levels.last; ++api.value) {
        Input input = printed_input(entry, source, device::generate(random, api, source.parts));
        for (std::size_t i = 0; i <= 8 / entry.sources.size(); ++i) {
          ASSERT_TRUE(agrees_with_the_reader(op, input, api));
          input = input.origin->mutate(random);
        }
      }
    }
  }
}

TEST(ShellSources, AFullPhoneReadsAsItsDeviceHolds) {
  for (const FileOp& entry : shell_file_entries()) {
    const Op& op = *find_op(entry.name);
    ASSERT_FALSE(op.file->full_phones.empty()) << op.name;
    const FullPhone& phone = op.file->full_phones.front();
    const ApiLevel api{phone.levels.first};
    EXPECT_TRUE(agrees_with_the_reader(op, phone.make(api), api));
  }
}

TEST(ShellSources, AFindingShrinksToItsCauseAndStaysPrintable) {
  const Op& op = *find_op("read_processes");
  const Wish wish{ApiLevel{34}, Takes::parse({"ps -e"}, op.takes).value(), {}, /*full_phone=*/true};
  gen::Random random(1);
  Input input = op.generate(random, wish);
  int asked = 0;
  const auto has_the_cause = [&](Input candidate) {
    ++asked;
    if (op.file->bytes(candidate.args).find(":remote") == std::string::npos) return false;
    input = std::move(candidate);
    return true;
  };
  while (shrink(op, Input(input), has_the_cause)) {
  }
  EXPECT_LT(asked, 60);
  EXPECT_EQ(op.file->bytes(input.args),
            "USER           PID  PPID        VSZ    RSS WCHAN            ADDR S NAME               "
            "        \n"
            "root             1     0      10240   2048 0                   0 S init\n"
            "u0_a0          100     1      10240   2048 0                   0 S com.a:remote\n"
            "shell          104     1      10240   2048 0                   0 S ps\n");
}

TEST(ShellSources, OnlyWhatAPortTakesIsGenerated) {
  const Op& op = *find_op("packages_for_uid");
  gen::Random random(1);
  const auto needs_and_tags = [&](const Wish& wish) {
    std::set<std::string> seen;
    for (int i = 0; i < 30; ++i) {
      const Input input = op.generate(random, wish);
      if (!input.origin) continue;
      const Assessment made = input.origin->assessment();
      seen.insert(made.needs.at(0) + " " + made.tags.at(0));
    }
    return seen;
  };
  using Seen = std::set<std::string>;
  EXPECT_EQ(needs_and_tags({ApiLevel{30}}), (Seen{"packages.list text", "packages.xml text"}));
  EXPECT_EQ(needs_and_tags({ApiLevel{34}, Takes::parse({"packages.list"}, op.takes).value()}),
            Seen{"packages.list text"});
  EXPECT_EQ(
      needs_and_tags({ApiLevel{34}, Takes::parse({"packages.xml"}, op.takes).value(), {"text"}}),
      Seen{"packages.xml abx"});
}

TEST(ShellSources, ACommandHasOneNameForItsSpellings) {
  const std::pair<const char*, const char*> names[] = {
      {"ps -e", "ps -A"},
      {"adb shell ps -Ze", "ps -A -Z"},
      {"ps  -Z -T -A", "ps -A -T -Z"},
      {"ps -A -T -Z -O pri,nice,rtprio,sched,pcy,time", "bugreport ps"},
      {"top -b -n 1", "top"},
      {"pm list packages --show-versioncode -i -u -U", "pm list packages -U -i --show-versioncode"},
      {"cmd package list packages -3 --user 0 -f", "pm list packages -f"},
      {"dumpsys package com.a", "dumpsys package NAME"},
      {"cmd user list", "pm list users"},
      {"cmd user list --verbose", "cmd user list -v"},
  };
  for (const auto& [spelling, name] : names) EXPECT_EQ(command_name(spelling), name);
  for (const char* other : {"ps -ef", "ps -A -o PID", "ps aux", "top -H",
                            "pm list packages --show-stopped", "dumpsys package r", ""}) {
    EXPECT_EQ(command_name(other), other);
  }
}

}  // namespace
}  // namespace uidspec
