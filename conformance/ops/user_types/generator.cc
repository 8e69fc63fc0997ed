// Each statement makes at most one draw, so that no compiler can change their order.
#include "ops/user_types/generator.h"

#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <utility>

#include "ops/scenario/step_filter.h"

namespace uidspec::gen {
namespace {

class UserTypeEpisode {
 public:
  using Create = user_types::step::CreateUser;
  using UserType = user_types::UserType;

  UserTypeEpisode(Random& random, const user_types::UserManager& device,
                  const TakeUserTypeStep& take)
      : random_(random), device_(device), take_(take) {}

  void draw() {
    using namespace user_types::step;
    if (device_.config().headless && device_.users().size() == 1 && !random_.one_in(4)) {
      return take_(Create{{"Main", "full.SECONDARY", users::kFlagMain | users::kFlagAdmin}});
    }
    switch (random_.below(16)) {
      case 0:
      case 1:
      case 2:
        return create_full_user();
      case 3:
      case 4:
      case 5:
        return create_profile(likely_parent());
      case 6:
        return create_anything();
      case 7:
      case 8:
        return remove(some_user());
      case 9: {  // A parent goes, and its id may come back.
        const UserId parent = likely_parent();
        create_profile(parent);
        remove(parent);
        if (random_.one_in(2)) take_(Reboot{});
        create_full_user();
        return create_profile(parent);
      }
      case 10: {
        const UserId user = some_user();
        take_(SetCurrent{user});
        if (random_.one_in(2)) remove(user);
        return;
      }
      case 11: {  // A second guest, with or without room for it.
        create("full.GUEST", kUserNull);
        const UserId guest = user_of_type(UserType::kGuest);
        take_(MarkGuestForDeletion{guest, from_current()});
        return create("full.GUEST", kUserNull);
      }
      case 12:
      case 13:
        return restrict_and_call();
      case 14:
        take_(Reboot{});
        return take_(State{});
      default:
        if (random_.one_in(3) && may_churn()) take_(Churn{random_.between(1, 3)});
        return take_(List{});
    }
  }

  // Stops a few ids short of the last, and goes over the end with users that stay or go at once.
  void use_up_the_ids() {
    using namespace user_types::step;
    take_(Reboot{});
    if (!may_churn()) return;
    take_(Churn{21340});
    take_(RemoveUser{some_user()});
    take_(Churn{random_.between(90, 120)});
    for (int left = 30; left > 0; --left) {
      if (random_.one_in(3)) {
        take_(Create{{"D", "full.DEMO"}});
      } else {
        take_(Churn{1});
      }
    }
    take_(State{});
  }

 private:
  void create(const char* type, UserId parent) {
    Create step{{name(), type, 0, parent}};
    step.flags = flags();
    step.from_current = from_current();
    take_(std::move(step));
  }

  void create_full_user() {
    if (random_.one_in(8)) return create("full.RESTRICTED", kUserSystem);
    const char* type = random_.pick({"full.SECONDARY", "full.SECONDARY", "full.SECONDARY",
                                     "full.SECONDARY", "full.GUEST", "full.DEMO"});
    create(type, kUserNull);
  }

  void create_profile(UserId parent) {
    create(random_.pick({"profile.MANAGED", "profile.MANAGED", "profile.CLONE", "profile.CLONE",
                         "profile.PRIVATE", "profile.PRIVATE", "profile.COMMUNAL"}),
           parent);
  }

  void create_anything() {
    const char* type =
        random_.pick({"full.SECONDARY", "full.RESTRICTED", "full.GUEST", "profile.MANAGED",
                      "profile.COMMUNAL", "profile.COMMUNAL", "profile.SUPERVISING", "profile.TEST",
                      "full.SYSTEM", "system.HEADLESS", "full.secondary"});
    if (random_.one_in(3)) return create(type, kUserNull);
    create(type, some_user());
  }

  void remove(UserId user) {
    const bool by_current = from_current();
    if (random_.one_in(3) && user_types::has_remove_when_possible(device_.api())) {
      return take_(user_types::step::RemoveWhenPossible{user, by_current});
    }
    take_(user_types::step::RemoveUser{user, by_current, random_.one_in(4)});
    if (random_.one_in(6)) take_(user_types::step::RemoveUser{user});
  }

  // A restriction, a call that it may bar, and mostly its end, lest it bar all that follows.
  void restrict_and_call() {
    UserId user = device_.current_user();
    if (random_.one_in(4)) user = some_user();
    const std::string key = random_.pick(
        {"no_add_user", "no_add_managed_profile", "no_add_clone_profile", "no_add_private_profile",
         "no_grant_admin", "no_remove_user", "no_remove_managed_profile"});
    take_(user_types::step::SetRestriction{user, key, true});
    if (key.starts_with("no_remove")) {
      remove(some_user());
    } else if (key == "no_grant_admin") {
      take_(Create{{"Admin", "full.SECONDARY", users::kFlagAdmin}, from_current()});
    } else if (key == "no_add_private_profile" && random_.one_in(2)) {
      // Private space is the one type that the parent's restriction binds too.
      take_(user_types::step::SetCurrent{user_of_type(UserType::kSecondary)});
      create("profile.PRIVATE", user);
    } else if (random_.one_in(4)) {
      create_full_user();
    } else {
      create_profile(likely_parent());
    }
    if (!random_.one_in(4)) take_(user_types::step::SetRestriction{user, key, false});
  }

  bool may_churn() const {
    return !device_.has_restriction(kUserSystem, "no_add_user") &&
           !device_.has_restriction(kUserSystem, "no_remove_user");
  }

  bool from_current() { return device_.current_user() != kUserSystem && !random_.one_in(3); }

  // Mostly a user that exists; otherwise one that may have been removed, or never was one.
  UserId some_user() {
    if (random_.one_in(10)) return UserId{random_.pick({10, 11, 12, 13, 5, 99, -1})};
    const auto& all = device_.users();
    return std::next(all.begin(), random_.between(0, static_cast<int>(all.size()) - 1))->first;
  }

  UserId likely_parent() {
    if (random_.one_in(4)) return some_user();
    return device_.config().headless ? user_of_type(UserType::kSecondary) : kUserSystem;
  }

  UserId user_of_type(UserType type) {
    for (const auto& [id, user] : device_.users()) {
      if (user.type == type && !random_.one_in(6)) return id;
    }
    return some_user();
  }

  std::int32_t flags() {
    using namespace users;
    if (!random_.one_in(3)) return 0;
    if (random_.one_in(4)) return static_cast<std::int32_t>(1U << random_.between(0, 31));
    return random_.pick({kFlagAdmin, kFlagEphemeral, kFlagMain, kFlagMain | kFlagAdmin,
                         kFlagMain | kFlagDemo, kFlagGuest, kFlagProfile, kFlagFull, kFlagSystem});
  }

  std::optional<std::string> name() {
    if (!random_.one_in(4)) return random_.pick({"A", "B", "Work"});
    if (random_.one_in(2)) return std::nullopt;
    if (random_.one_in(4)) return std::string(random_.between(99, 101), 'n');
    return random_.pick({"a:b {c} <&>", " pad ", "null", ""});
  }

  Random& random_;
  const user_types::UserManager& device_;
  const TakeUserTypeStep& take_;
};

}  // namespace

user_types::DeviceConfig user_type_device(Random& random) {
  user_types::DeviceConfig config;
  config.max_users = random.pick({4, 8, 8, 8, 12, 5, 3, 2, 1});
  config.managed_users = !random.one_in(12);
  config.headless = random.one_in(3);
  config.ephemeral_guests = random.one_in(6);
  config.permanent_main = random.one_in(4);
  config.communal = random.one_in(2);
  config.low_ram = random.one_in(12);
  return config;
}

void user_type_episode(Random& random, const user_types::UserManager& device,
                       const TakeUserTypeStep& take) {
  UserTypeEpisode(random, device, take).draw();
}

void user_type_steps(Random& random, const user_types::UserManager& device,
                     const TakeUserTypeStep& take) {
  for (int left = random.between(1, 10); left > 0; --left) user_type_episode(random, device, take);
  take(user_types::step::State{});
}

user_types::Scenario user_type_scenario(Random& random, ApiLevel api, const Takes& takes) {
  user_types::Scenario scenario{user_type_device(random), {}};
  auto device = user_types::UserManager::first_boot(api, scenario.config).value();
  scenario::StepFilter filter(takes);
  const TakeUserTypeStep take = [&](const user_types::Step& step) {
    if (!filter.admits(scenario::step_name(step))) return;
    take_step(device, scenario.steps.emplace_back(step));
  };
  do {
    user_type_steps(random, device, take);
  } while (filter.wants_more(random));
  if (random.one_in(100)) UserTypeEpisode(random, device, take).use_up_the_ids();
  return scenario;
}

}  // namespace uidspec::gen
