// The laws over random scenarios, and the shortest scenario for each exception to them.
#include "users/laws.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rapidcheck/state.h>

#include <cstdint>
#include <memory>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "drawn.h"
#include "ops/users/generator.h"
#include "ops/users/json.h"
#include "ops/users/tier.h"

namespace uidspec::users {
namespace {

// RapidCheck's model is a bare system, which tells the generator what there is to aim at.
class Episode : public rc::state::Command<UserSystem, Laws> {
 public:
  explicit Episode(std::vector<Step> steps) : steps_(std::move(steps)) {}

  void apply(UserSystem& system) const override {
    for (const Step& step : steps_) take_step(system, step);
  }
  void run(const UserSystem&, Laws& laws) const override {
    for (const Step& step : steps_) RC_ASSERT(laws.take(step).value_or("") == std::string());
  }
  void show(std::ostream& out) const override { out << scenario::args_text(Scenario{{}, steps_}); }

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
  const UserSystem& system = laws.system();
  RC_CLASSIFY(std::ssize(system.users()) >= config.max_users, "ends at the user limit");
  RC_CLASSIFY(system.current_user() != kUserSystem, "ends with another user in front");
  RC_CLASSIFY(!system.is_settled(), "ends with work in the queue");
}

RC_GTEST_PROP(UserLaws, HoldWithoutExceptionWhereNoQuirkIsMet, ()) {
  const Scenario scenario =
      *drawn([](gen::Random& random) { return gen::user_scenario(random, gen::Quirks::kAvoided); });
  RC_LOG() << scenario::args_text(scenario);
  RC_ASSERT(!rests_on_quirk(scenario));
  RC_ASSERT(check_laws(scenario, Exceptions::kRefused).value_or("") == std::string());
}

TEST(UserLaws, CatchADeviceThatAllowsTooMuchOrTooLittle) {
  const auto second_user = [](std::int32_t real_limit, std::int32_t expected_limit) {
    Laws laws({.max_users = real_limit});
    laws.expect_device({.max_users = expected_limit});
    return laws.take(step::CreateUser{"A"});
  };
  EXPECT_EQ(second_user(2, 2), std::nullopt);
  EXPECT_EQ(second_user(1, 2), "a call that no rule bars succeeds");
  EXPECT_EQ(second_user(2, 1), "a call that a rule bars is refused as that rule says");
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
      {"step 5: every removal comes to an end",
       {ready, StartUserInBackground{ten}, Settle{}, RemoveUser{ten}, StartUserInBackground{ten},
        Settle{}}},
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
  for (const Step& step : scenario.steps) take_step(system, step);
  for (const UserId guest : {ten, UserId{11}}) {
    EXPECT_EQ(system.users().at(guest).flags, kFlagGuest);
    EXPECT_FALSE(system.users().at(guest).guest_to_remove);
  }
  EXPECT_EQ(check_laws(scenario), std::nullopt);
}

}  // namespace
}  // namespace uidspec::users
