// Each statement makes at most one draw, so that no compiler can change their order.
#include "ops/users/generator.h"

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "ops/ids/generator.h"
#include "ops/scenario/step_filter.h"
#include "ops/users/tier.h"

namespace uidspec::gen {
namespace {

using users::Millis;

// Draws one episode with an eye on the users that exist.
class UserEpisode {
 public:
  UserEpisode(Random& random, const std::map<UserId, users::UserInfo>& existing)
      : random_(random), existing_(existing) {
    steps_.reserve(6);
  }

  std::vector<users::Step> draw() && {
    if (existing_.size() < 3 && !random_.one_in(3)) {
      create();
    } else {
      draw_about(some_user());
    }
    return std::move(steps_);
  }

 private:
  void draw_about(UserId user) {
    using namespace users::step;
    switch (random_.below(22)) {
      case 0:
      case 1:
      case 2:
        create();
        return pause();
      case 3:
      case 4:
      case 5:
        add(SwitchUser{user, caller()});
        pause();
        return add(ObserverReply{});
      case 6:
      case 7:
        add(StartUserInBackground{user, caller()});
        return pause();
      case 8:
        stop_or_remove(user, caller());
        return pause();
      case 9:  // A start in the middle of a stop or a removal.
        stop_or_remove(user);
        deliver_a_few();
        start(user);
        return pause();
      case 10:  // A stop or a removal in the middle of a start.
        start(user);
        deliver_a_few();
        stop_or_remove(user);
        return pause();
      case 11:  // A switch that overtakes another, and a reply that may be to either.
        add(SwitchUser{user});
        deliver_a_few();
        add(SwitchUser{some_user()});
        deliver_a_few();
        return add(ObserverReply{});
      case 12:  // A second guest, with or without room for it.
        add_with_caller(MarkGuestForDeletion{some_guest()});
        return add_with_caller(CreateGuest{name()});
      case 13: {
        SetRestriction set{user, key()};
        set.value = !random_.one_in(4);
        return add_with_caller(std::move(set));
      }
      case 14:
        return restrict_and_call(user);
      case 15:
        add_with_caller(SetDefaultGuestRestrictions{restrictions()});
        return add(CreateGuest{name()});
      case 16:  // Ids come free and unwritten changes are lost.
        wait();
        add(Reboot{});
        add(State{});
        return create();
      case 17:
        wait();
        return add(Files{});
      case 18:
        wait();
        return add(Dumpsys{});
      case 19:  // A call about a user that has just gone, with or without writes in the queue.
        add(RemoveUser{user});
        add(AdvanceClock{delay()});
        add(Settle{});
        if (random_.one_in(2)) {
          start(user);
        } else {
          add(SetRestriction{user, key()});
        }
        return wait();
      case 20:  // The current user is protected only while no switch is pending.
        add(SwitchUser{user});
        add(Settle{});
        add(SwitchUser{some_user()});
        stop_or_remove(user);
        return pause();
      default:
        add(ObserverReply{});
        pause();
        return add(State{});
    }
  }

  void add(users::Step step) { steps_.push_back(std::move(step)); }

  template <typename Call>
  void add_with_caller(Call call) {
    call.caller = caller();
    add(std::move(call));
  }

  void create() {
    using namespace users::step;
    const std::int32_t extra = flags();
    if (random_.one_in(6)) return add_with_caller(CreateGuest{name()});
    if (!random_.one_in(5)) return add_with_caller(CreateUser{name(), extra});
    CreateProfile profile;
    profile.flags = random_.one_in(4) ? extra : extra | users::kFlagManagedProfile;
    profile.name = name();
    if (random_.one_in(8)) profile.parent = some_user();
    add_with_caller(std::move(profile));
  }

  void start(UserId user) {
    if (random_.one_in(2)) return add(users::step::SwitchUser{user});
    add(users::step::StartUserInBackground{user});
  }

  void stop_or_remove(UserId user, const users::Caller& from = {}) {
    if (random_.one_in(2)) return add(users::step::RemoveUser{user, from});
    add(users::step::StopUser{user, from});
  }

  void deliver_a_few() { add(users::step::Deliver{random_.below(6)}); }

  void pause() {
    if (random_.one_in(12)) return add(users::step::ActivityIdle{});
    if (random_.one_in(3)) return deliver_a_few();
    add(users::step::Settle{});
  }

  void wait() {
    add(users::step::AdvanceClock{delay()});
    pause();
  }

  // A restriction, and a call that it may bar.
  void restrict_and_call(UserId user) {
    using namespace users::step;
    const auto uid = static_cast<std::uint32_t>(user.value) * kPerUserRange + 1000;
    const users::Caller inside{Uid{static_cast<std::int32_t>(uid)}};
    const users::Caller shell{kShellUid, true, true};
    switch (random_.below(4)) {
      case 0:
        add(SetRestriction{user, "no_add_user"});
        return add(CreateUser{name(), 0, inside});
      case 1:
        add(SetRestriction{user, "no_remove_user"});
        return add(RemoveUser{some_user(), inside});
      case 2:
        add(SetRestriction{user, "no_debugging_features"});
        return add(SwitchUser{user, shell});
      default:
        add(SetRestriction{user, "no_debugging_features"});
        return add(StopUser{user, shell});
    }
  }

  // Mostly a user that exists; otherwise one that may have been deleted, or a special id.
  UserId some_user() {
    if (!random_.one_in(8)) return random_.pick(existing_).first;
    if (random_.one_in(3)) return any_user(random_);
    return UserId{random_.between(10, 14)};
  }

  UserId some_guest() {
    for (const auto& [id, user] : existing_) {
      if (user.has(users::kFlagGuest) && !random_.one_in(4)) return id;
    }
    return some_user();
  }

  std::int32_t flags() {
    if (random_.one_in(12)) return static_cast<std::int32_t>(random_.bits32());
    return random_.pick({0, 0, 0, 0x10, 0x10, 0x10, 0x02, 0x08, 0x40, 0x04, 0x20});
  }

  users::Caller caller() {
    if (!random_.one_in(6)) return {};
    const std::int32_t user = random_.pick({0, 0, 10, 11});
    const std::int32_t app = random_.pick({2000, 2000, 10050, 0, 1000, 1001, 98999, 99000, 99999});
    const bool manage_users = !random_.one_in(3);
    const bool across_users = !random_.one_in(3);
    return {Uid{user * kPerUserRange + app}, manage_users, across_users};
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
  std::vector<users::Step> steps_;
};

// Waiting out the timers ends an open switch and writes the files.
bool waiting_may_help(const users::Step& step, const users::UserSystem& system) {
  const bool reads_disk = std::holds_alternative<users::step::Reboot>(step) ||
                          std::holds_alternative<users::step::Files>(step);
  return reads_disk || (users::subject_of(step) && system.is_queued(users::Work::kSwitchTimeout));
}

}  // namespace

Quirks user_quirks(Random& random) { return random.one_in(2) ? Quirks::kSought : Quirks::kAvoided; }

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
  return UserEpisode(random, existing).draw();
}

void user_steps(Random& random, Quirks quirks, const users::DeviceConfig& config,
                const users::UserSystem& system,
                const std::function<void(const users::Step&)>& take) {
  using namespace users::step;
  users::QuirkFinder finder(config);
  const auto take_and_settle = [&](const users::Step& step) {
    finder.note(step);
    take(step);
    if (!system.is_settled()) take(Settle{});
  };
  const auto add = [&](const users::Step& step) {
    if (quirks == Quirks::kSought) return take(step);
    if (std::holds_alternative<Settle>(step)) return;
    if (finder.is_free_of_quirks(step, system)) return take_and_settle(step);
    if (!waiting_may_help(step, system)) return;
    take_and_settle(AdvanceClock{2000});
    if (finder.is_free_of_quirks(step, system)) take_and_settle(step);
  };
  for (int left = random.between(1, 14); left > 0; --left) {
    for (const users::Step& step : user_episode(random, system.users())) add(step);
  }
  add(Settle{});
  add(State{});
}

users::Scenario user_scenario(Random& random, Quirks quirks, const Takes& takes) {
  users::Scenario scenario{user_device(random), {}};
  users::UserSystem system(scenario.config);
  scenario::StepFilter filter(takes);
  do {
    user_steps(random, quirks, scenario.config, system, [&](const users::Step& step) {
      if (!filter.admits(scenario::step_name(step))) return;
      take_step(system, scenario.steps.emplace_back(step));
    });
  } while ((quirks == Quirks::kSought || system.is_settled()) && filter.wants_more(random));
  return scenario;
}

}  // namespace uidspec::gen
