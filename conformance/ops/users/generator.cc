#include "ops/users/generator.h"

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "ops/ids/generator.h"
#include "ops/users/tier.h"

namespace uidspec::gen {
namespace {

using users::Millis;

// Draws the parts of steps with an eye on the users that exist.
class UserStepSource {
 public:
  using Step = users::Step;
  using Steps = std::vector<Step>;

  UserStepSource(Random& random, const std::map<UserId, users::UserInfo>& existing)
      : random_(random), existing_(existing) {}

  Steps episode() {
    using namespace users::step;
    if (existing_.size() < 3 && !random_.one_in(3)) return {creation()};
    const UserId user = some_user();
    switch (random_.below(22)) {
      case 0:
      case 1:
      case 2:
        return {creation(), pause()};
      case 3:
      case 4:
      case 5:
        return {SwitchUser{user, caller()}, pause(), ObserverReply{}};
      case 6:
      case 7:
        return {StartUserInBackground{user, caller()}, pause()};
      case 8:
        return {ending(user, caller()), pause()};
      case 9:  // A start in the middle of a stop or a removal.
        return {ending(user, {}), few_items(), beginning(user), pause()};
      case 10:  // A stop or a removal in the middle of a start.
        return {beginning(user), few_items(), ending(user, {}), pause()};
      case 11:  // A switch that overtakes another, and a reply that may be to either.
        return {SwitchUser{user}, few_items(), SwitchUser{some_user()}, few_items(),
                ObserverReply{}};
      case 12:  // A second guest, with or without room for it.
        return {MarkGuestForDeletion{some_guest(), caller()}, CreateGuest{name(), caller()}};
      case 13:
        return {SetRestriction{user, key(), !random_.one_in(4), caller()}};
      case 14:  // A restriction, and a call that it may bar.
        return barred_call(user);
      case 15:
        return {SetDefaultGuestRestrictions{restrictions(), caller()}, CreateGuest{name()}};
      case 16:  // Ids come free and unwritten changes are lost.
        return {AdvanceClock{delay()}, pause(), Reboot{}, State{}, creation()};
      case 17:
        return {AdvanceClock{delay()}, pause(), Files{}};
      case 18:
        return {AdvanceClock{delay()}, pause(), Dumpsys{}};
      case 19:  // A call about a user that has just gone, with or without writes in the queue.
        return {RemoveUser{user},
                AdvanceClock{delay()},
                Settle{},
                random_.one_in(2) ? beginning(user) : SetRestriction{user, key()},
                AdvanceClock{delay()},
                pause()};
      case 20:  // The current user is protected only while no switch is pending.
        return {SwitchUser{user}, Settle{}, SwitchUser{some_user()}, ending(user, {}), pause()};
      default:
        return {ObserverReply{}, pause(), State{}};
    }
  }

 private:
  Step creation() {
    using namespace users::step;
    const std::int32_t extra =
        random_.one_in(12)
            ? static_cast<std::int32_t>(random_.bits32())
            : random_.pick({0, 0, 0, 0x10, 0x10, 0x10, 0x02, 0x08, 0x40, 0x04, 0x20});
    if (random_.one_in(6)) return CreateGuest{name(), caller()};
    if (!random_.one_in(5)) return CreateUser{name(), extra, caller()};
    const std::int32_t flags = random_.one_in(4) ? extra : extra | users::kFlagManagedProfile;
    return CreateProfile{name(), flags, random_.one_in(8) ? some_user() : kUserSystem, caller()};
  }

  Step beginning(UserId user) {
    if (random_.one_in(2)) return users::step::SwitchUser{user};
    return users::step::StartUserInBackground{user};
  }

  Step ending(UserId user, const users::Caller& from) {
    if (random_.one_in(2)) return users::step::RemoveUser{user, from};
    return users::step::StopUser{user, from};
  }

  Step few_items() { return users::step::Deliver{random_.below(6)}; }

  Step pause() {
    if (random_.one_in(12)) return users::step::ActivityIdle{};
    return random_.one_in(3) ? few_items() : users::step::Settle{};
  }

  Steps barred_call(UserId user) {
    using namespace users::step;
    const auto uid = static_cast<std::uint32_t>(user.value) * kPerUserRange + 1000;
    const users::Caller inside{Uid{static_cast<std::int32_t>(uid)}};
    const users::Caller shell{kShellUid, true, true};
    switch (random_.below(4)) {
      case 0:
        return {SetRestriction{user, "no_add_user"}, CreateUser{name(), 0, inside}};
      case 1:
        return {SetRestriction{user, "no_remove_user"}, RemoveUser{some_user(), inside}};
      case 2:
        return {SetRestriction{user, "no_debugging_features"}, SwitchUser{user, shell}};
      default:
        return {SetRestriction{user, "no_debugging_features"}, StopUser{user, shell}};
    }
  }

  // Mostly a user that exists; otherwise one that may have been deleted, or a special id.
  UserId some_user() {
    if (!random_.one_in(8)) return random_.pick(existing_).first;
    return random_.one_in(3) ? any_user(random_) : UserId{random_.between(10, 14)};
  }

  UserId some_guest() {
    for (const auto& [id, user] : existing_) {
      if (user.has(users::kFlagGuest) && !random_.one_in(4)) return id;
    }
    return some_user();
  }

  users::Caller caller() {
    if (!random_.one_in(6)) return {};
    const std::int32_t user = random_.pick({0, 0, 10, 11});
    const std::int32_t app = random_.pick({2000, 2000, 10050, 0, 1000, 1001, 98999, 99000, 99999});
    return {Uid{user * kPerUserRange + app}, !random_.one_in(3), !random_.one_in(3)};
  }

  std::optional<std::string> name() {
    if (!random_.one_in(4)) return random_.pick({"A", "B", "Work", "Guest"});
    if (random_.one_in(10)) return std::nullopt;
    return random_.pick({"a&b", "<x>", "\"q'", " pad ", " ", "]]>", "&amp;", "a:1}", "null", "Zoë",
                         "访客", "😀", "", "a\tb", "a\r\nb\r", "a\n", "\x01"});
  }

  std::string key() {
    return random_.pick({"no_sms", "no_outgoing_calls", "no_install_unknown_sources", "no_add_user",
                         "no_remove_user", "no_debugging_features", "no_config_wifi",
                         "ensure_verify_apps", "allow_parent_profile_app_linking",
                         "no_record_audio", "no_such_key"});
  }

  users::Restrictions restrictions() {
    users::Restrictions drawn;
    for (int left = random_.between(0, 3); left > 0; --left) {
      const bool value = !random_.one_in(3);
      drawn[key()] = value;
    }
    return drawn;
  }

  // At the edges of the three timers and of the units of `dumpsys user`.
  Millis delay() {
    if (!random_.one_in(4)) return random_.pick<Millis>({2000, 2000, 1999, 1000, 999, 1});
    return random_.pick<Millis>({60000, 61000, 3600000, 3723004, 86400000, 90061001, 1ULL << 42});
  }

  Random& random_;
  const std::map<UserId, users::UserInfo>& existing_;
};

// Grows a scenario while running it, so that each episode can aim at the state that it meets.
class UserScenarioBuilder {
 public:
  UserScenarioBuilder(Random& random, bool fair)
      : scenario_{user_device(random), {}},
        system_(scenario_.config),
        core_(scenario_.config),
        fair_(fair) {
    for (int left = random.between(1, 14); left > 0; --left) {
      for (const users::Step& step : user_episode(random, system_.users())) add(step);
    }
    add(users::step::Settle{});
    add(users::step::State{});
  }

  users::Scenario finish() && { return std::move(scenario_); }

 private:
  void add(const users::Step& step) {
    if (!fair_) return take(step);
    // Waiting out the timers ends an open switch and writes the files.
    if (!core_.admits(step, system_) && waiting_may_help(step)) {
      take(users::step::AdvanceClock{2000});
    }
    if (core_.admits(step, system_) && !std::holds_alternative<users::step::Settle>(step))
      take(step);
  }

  bool waiting_may_help(const users::Step& step) const {
    const bool reads_disk = std::holds_alternative<users::step::Reboot>(step) ||
                            std::holds_alternative<users::step::Files>(step);
    return reads_disk ||
           (users::subject_of(step) && system_.is_queued(users::Work::kSwitchTimeout));
  }

  void take(const users::Step& step) {
    scenario_.steps.push_back(step);
    core_.take(step, system_);
    if (fair_ && !system_.is_settled()) {
      scenario_.steps.emplace_back(users::step::Settle{});
      system_.settle();
    }
  }

  users::Scenario scenario_;
  users::UserSystem system_;
  users::FairCore core_;
  bool fair_;
};

}  // namespace

users::DeviceConfig user_device(Random& random) {
  users::DeviceConfig config;
  config.max_users = random.pick({4, 4, 8, 8, 8, 5, 3, 2, 1, 0});
  config.low_ram = random.one_in(50);
  config.observers = random.pick<std::uint32_t>({0, 0, 0, 1, 1, 2, 3});
  if (random.one_in(12)) config.clock = random.pick<Millis>({0, 946079999000, 946080000000});
  return config;
}

std::vector<users::Step> user_episode(Random& random,
                                      const std::map<UserId, users::UserInfo>& existing) {
  return UserStepSource(random, existing).episode();
}

users::Scenario fair_user_scenario(Random& random) {
  return UserScenarioBuilder(random, true).finish();
}

users::Scenario racy_user_scenario(Random& random) {
  return UserScenarioBuilder(random, false).finish();
}

users::Scenario user_scenario(Random& random) {
  return random.one_in(2) ? racy_user_scenario(random) : fair_user_scenario(random);
}

}  // namespace uidspec::gen
