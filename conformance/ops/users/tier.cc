#include "ops/users/tier.h"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "uidspec/access/component_permission.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec::users {
namespace {

// Whether a name is sure to come back from a file as it went in.
bool survives_the_file(const std::optional<std::string>& name) {
  return name && !name->empty() &&
         std::none_of(name->begin(), name->end(), [](unsigned char c) { return c < ' '; });
}

// Whether `dumpsys user` spells the time since `time` as any duration formatter would.
bool is_spelt_as_usual(Millis time, Millis now) {
  const Millis seconds = (now - time) / 1000;
  return time == 0 || (seconds != 86400 && seconds % 86400 != 3600 && seconds % 3600 != 60 &&
                       seconds <= std::numeric_limits<std::int32_t>::max());
}

// The conditions that depend on the kind of step.
struct AvoidsQuirks {
  bool operator()(const step::CreateUser& s) const {
    return survives_the_file(s.name) && (s.flags & kFlagManagedProfile) == 0;
  }
  bool operator()(const step::CreateGuest& s) const { return survives_the_file(s.name); }
  bool operator()(const step::CreateProfile& s) const {
    return survives_the_file(s.name) &&
           (s.flags & (kFlagManagedProfile | kFlagGuest)) == kFlagManagedProfile;
  }
  bool operator()(const step::RemoveUser& s) const {
    return !switch_is_open() && (s.user == kUserSystem || s.user != system.current_user());
  }
  bool operator()(const step::SetRestriction& s) const { return system.users().contains(s.user); }
  bool operator()(const step::SwitchUser& s) const {
    return !switch_is_open() && s.user != system.current_user();
  }
  bool operator()(const step::StartUserInBackground& s) const {
    if (switch_is_open()) return false;
    const auto found = system.users().find(s.user);
    if (found == system.users().end()) return true;
    const UserInfo& user = found->second;
    return !user.has(kFlagGuest) && (user.has(kFlagInitialized) || !has_observers);
  }
  bool operator()(const step::StopUser&) const { return !switch_is_open(); }
  bool operator()(step::Deliver) const { return false; }
  bool operator()(step::ActivityIdle) const { return false; }
  bool operator()(step::Reboot) const { return all_is_written() && !guest_defaults_would_return; }
  bool operator()(step::Files) const { return all_is_written(); }
  bool operator()(step::Dumpsys) const {
    return std::all_of(system.users().begin(), system.users().end(),
                       [now = system.now()](const auto& entry) {
                         return is_spelt_as_usual(entry.second.created, now) &&
                                is_spelt_as_usual(entry.second.last_logged_in, now);
                       });
  }
  template <typename Other>
  bool operator()(const Other&) const {
    return true;
  }

  bool switch_is_open() const { return system.is_queued(Work::kSwitchTimeout); }
  bool all_is_written() const { return !system.is_queued(Work::kWriteUser); }

  const UserSystem& system;
  bool has_observers;
  bool guest_defaults_would_return;
};

// Whether `user` is gone but its restrictions still bind.
bool has_left_restrictions(UserId user, const UserSystem& system) {
  return !system.users().contains(user) && !system.restrictions(user).empty();
}

}  // namespace

bool QuirkFinder::is_free_of_quirks(const Step& step, const UserSystem& system) const {
  if (!system.is_settled()) return std::holds_alternative<step::Settle>(step);
  if (const Caller* caller = caller_of(step)) {
    const std::optional<UserId> subject = subject_of(step);
    if (has_left_restrictions(get_user_id(caller->uid), system) ||
        (caller->uid == kShellUid && subject && has_left_restrictions(*subject, system))) {
      return false;
    }
  }
  return std::visit(AvoidsQuirks{system, has_observers_, guest_defaults_would_return_}, step);
}

void QuirkFinder::note(const Step& step) {
  const auto* set = std::get_if<step::SetDefaultGuestRestrictions>(&step);
  if (set && check_component_permission(set->caller.uid, set->caller.manage_users, ApiLevel{23})) {
    guest_defaults_would_return_ =
        !set->restrictions.contains("no_sms") || !set->restrictions.contains("no_outgoing_calls");
  }
}

bool rests_on_quirk(const Scenario& scenario) {
  UserSystem system(scenario.config);
  QuirkFinder finder(scenario.config);
  for (const Step& step : scenario.steps) {
    if (!finder.is_free_of_quirks(step, system)) return true;
    finder.note(step);
    take_step(system, step);
  }
  return false;
}

}  // namespace uidspec::users
