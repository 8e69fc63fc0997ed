// The laws over random scenarios, and the shortest scenario for each exception to them.
#include "users/laws.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rapidcheck/state.h>

#include <memory>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "drawn.h"
#include "ops/users/generator.h"
#include "ops/users/tier.h"

namespace uidspec::users {
namespace {

void print_steps(const std::vector<Step>& steps, std::ostream& out) {
  const auto print_arguments = [&out](const auto& s) {
    if constexpr (requires { s.name; }) out << ' ' << testing::PrintToString(s.name);
    if constexpr (requires { s.flags; }) out << " flags " << s.flags;
    if constexpr (requires { s.parent; }) out << " of " << s.parent.value;
    if constexpr (requires { s.user; }) out << ' ' << s.user.value;
    if constexpr (requires { s.key; }) out << ' ' << s.key << '=' << s.value;
    if constexpr (requires { s.restrictions; })
      out << ' ' << testing::PrintToString(s.restrictions);
    if constexpr (requires { s.count; }) out << ' ' << s.count;
    if constexpr (requires { s.ms; }) out << ' ' << s.ms;
    if constexpr (requires { s.caller; }) out << " by " << s.caller.uid.value;
  };
  for (const Step& step : steps) {
    out << step_name(step);
    std::visit(print_arguments, step);
    out << "; ";
  }
}

// RapidCheck's model is a bare system, which tells the generator what there is to aim at.
class Episode : public rc::state::Command<UserSystem, Laws> {
 public:
  explicit Episode(std::vector<Step> steps) : steps_(std::move(steps)) {}

  void apply(UserSystem& system) const override {
    for (const Step& step : steps_) perform(step, system);
  }
  void run(const UserSystem&, Laws& laws) const override {
    for (const Step& step : steps_) RC_ASSERT(laws.take(step).value_or("") == std::string());
  }
  void show(std::ostream& out) const override { print_steps(steps_, out); }

 private:
  std::vector<Step> steps_;
};

RC_GTEST_PROP(UserLaws, HoldInEveryOrderOfEvents, ()) {
  const DeviceConfig config = *drawn(gen::user_device);
  Laws laws(config);
  const auto next_episode = [](const UserSystem& system) {
    return drawn([existing = system.users()](gen::Random& random) {
      return std::shared_ptr<const rc::state::Command<UserSystem, Laws>>(
          std::make_shared<Episode>(gen::user_episode(random, existing)));
    });
  };
  const auto new_system = [config] { return UserSystem(config); };
  rc::state::runAll(*rc::gen::scale(0.4, rc::state::gen::commands(new_system, next_episode)),
                    new_system, laws);
}

RC_GTEST_PROP(UserLaws, HoldWithoutExceptionWhereNoQuirkIsMet, ()) {
  const Scenario scenario =
      *drawn([](gen::Random& random) { return gen::user_scenario(random, gen::Quirks::kAvoided); });
  print_steps(scenario.steps, RC_LOG());
  RC_ASSERT(!rests_on_quirk(scenario));
  RC_ASSERT(check_laws(scenario, Exceptions::kRefused).value_or("") == std::string());
}

TEST(UserLaws, AndroidBreaksEachInItsKnownWayAndOnlyByAQuirk) {
  using namespace step;
  const UserId ten{10};
  const Step ready = CreateUser{"A", kFlagInitialized};
  const Step wait = AdvanceClock{2000};
  const std::pair<const char*, std::vector<Step>> exceptions[] = {
      {"step 3: a reboot keeps every written user", {CreateUser{}, wait, Settle{}, Reboot{}}},
      {"step 3: a reboot keeps a written user's name", {CreateUser{""}, wait, Settle{}, Reboot{}}},
      {"step 4: the current user is booting or running",
       {ready, SwitchUser{ten}, Settle{}, SwitchUser{ten}, StopUser{ten}}},
      {"step 3: a started user exists",
       {ready, RemoveUser{ten}, StartUserInBackground{ten}, Settle{}}},
      {"step 7: the system server never crashes",
       {ready, RemoveUser{ten}, Reboot{}, wait, Settle{}, SetRestriction{ten, "no_fun"}, wait,
        Settle{}}},
  };
  for (const auto& [law, steps] : exceptions) {
    const Scenario scenario{{}, steps};
    EXPECT_EQ(check_laws(scenario, Exceptions::kRefused), law);
    EXPECT_EQ(check_laws(scenario), std::nullopt) << law;
    EXPECT_TRUE(rests_on_quirk(scenario)) << law;
  }
}

TEST(UserLaws, AUserWhoseNameCameBackNullReturnsFromRemoval) {
  using namespace step;
  const UserId ten{10};
  // The first boot already breaks a law, so only the end state can show these.
  const Scenario scenario{
      {},
      {CreateGuest{""}, AdvanceClock{2000}, Settle{}, Reboot{}, MarkGuestForDeletion{ten},
       CreateGuest{"B"}, AdvanceClock{2000}, Settle{}, Reboot{}}};
  UserSystem system;
  for (const Step& step : scenario.steps) perform(step, system);
  for (const UserId guest : {ten, UserId{11}}) {
    EXPECT_EQ(system.users().at(guest).flags, kFlagGuest);
    EXPECT_FALSE(system.users().at(guest).guest_to_remove);
  }
  EXPECT_EQ(check_laws(scenario), std::nullopt);
}

}  // namespace
}  // namespace uidspec::users
