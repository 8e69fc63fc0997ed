// UserSystem as a caller sees it, without JSON. The cases hold the rules in breadth.
#include "uidspec/users/user_system.h"

#include <gtest/gtest.h>

#include <limits>
#include <string>
#include <utility>
#include <vector>

namespace uidspec::users {
namespace {

constexpr UserId kTen{10};

std::vector<Action> actions_sent(UserSystem& system) {
  std::vector<Action> actions;
  for (const Broadcast& sent : system.take_events().broadcasts) actions.push_back(sent.action);
  return actions;
}

void write_and_reboot(UserSystem& system) {
  system.advance_clock(2000);
  system.settle();
  system.reboot();
}

TEST(UserSystem, StartsWithTheOwnerRunningAndNothingToReport) {
  UserSystem system;
  EXPECT_EQ(system.users().size(), 1U);
  EXPECT_EQ(system.started_users().at(kUserSystem), UserState::kRunning);
  EXPECT_TRUE(actions_sent(system).empty());
  EXPECT_TRUE(system.is_settled());
  EXPECT_TRUE(system.is_queued(Work::kStartProfiles));
  EXPECT_FALSE(system.is_queued(Work::kSwitchTimeout));
}

TEST(UserSystem, SwitchesOnlyAsTheQueueRuns) {
  UserSystem system;
  ASSERT_EQ(system.create_user("A").value().value().id, kTen);
  ASSERT_TRUE(system.switch_user(kTen).value());
  EXPECT_EQ(system.current_user(), kUserSystem);
  EXPECT_EQ(system.target_user(), kTen);
  system.settle();
  EXPECT_EQ(system.current_user(), kTen);
  EXPECT_EQ(actions_sent(system),
            (std::vector{Action::kUserAdded, Action::kUserStarted, Action::kUserInitialize,
                         Action::kUserStarting, Action::kUserBackground, Action::kUserForeground,
                         Action::kUserSwitched, Action::kBootCompleted}));
}

TEST(UserSystem, QueuedWorkSurvivesAMove) {
  UserSystem first;
  ASSERT_TRUE(first.create_user("A"));
  ASSERT_TRUE(first.remove_user(kTen).value());
  UserSystem second = std::move(first);
  second.settle();
  EXPECT_FALSE(second.users().contains(kTen));
}

TEST(UserSystem, ErrorsNameTheirCause) {
  UserSystem system;
  EXPECT_EQ(system.create_user("A", 0, {Uid{10050}}).error().message,
            "uid 10050 lacks MANAGE_USERS");
  EXPECT_EQ(system.stop_user(kUserSystem).error(),
            (Error{ErrorCode::kIllegalArgument, "Can't stop primary user 0", true}));
  EXPECT_EQ(system.set_restriction(kTen, "no_sms", true).error().message, "there is no user 10");
}

TEST(UserSystem, NamesComeBackAsAndroidsParserReadsThem) {
  const std::pair<std::string, std::optional<std::string>> names[] = {
      {"<\"a\" & 'b'>", "<\"a\" & 'b'>"}, {" ", " "},         {"😀\x01", "😀\x01"},
      {"a\r\nb\rc", "a\nb\nc"},           {"a\n", "a\n    "}, {"", std::nullopt}};
  for (const auto& [given, read_back] : names) {
    UserSystem system;
    ASSERT_TRUE(system.create_user(given));
    write_and_reboot(system);
    EXPECT_EQ(system.users().at(kTen).name, read_back);
  }
}

TEST(UserSystem, AnyNumberOfObserversCostsNothing) {
  UserSystem system({.observers = std::numeric_limits<std::uint32_t>::max()});
  ASSERT_TRUE(system.create_user("A"));
  ASSERT_TRUE(system.switch_user(kTen).value());
  system.settle();
  EXPECT_EQ(system.observer_reply(), kTen);
  EXPECT_TRUE(system.is_queued(Work::kSwitchTimeout));
}

TEST(UserSystem, DumpsysStopsCountingAtTheLargestInt) {
  UserSystem system;
  system.advance_clock(Millis{1} << 50);
  EXPECT_TRUE(system.dumpsys().ends_with("Last logged in: +24855d3h14m7s624ms ago\n"));
}

}  // namespace
}  // namespace uidspec::users
