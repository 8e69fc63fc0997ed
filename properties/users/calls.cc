#include "users/calls.h"

#include <cstdint>
#include <string>
#include <variant>

namespace uidspec::users {
namespace {

bool holds(const Caller& caller, bool Caller::*permission) {
  const std::int32_t app = caller.uid.value % 100000;
  return app == 0 || app == 1000 || (app < 99000 && caller.*permission);
}

bool has_value(const Restrictions& restrictions, const std::string& key, bool value) {
  const auto found = restrictions.find(key);
  return found != restrictions.end() && found->second == value;
}

struct RequiredVerdict {
  using Required = std::optional<Verdict>;
  static constexpr Verdict kDenied{ErrorCode::kSecurity};

  Required operator()(const step::CreateUser& s) const { return creation(s.caller, s.flags, true); }
  Required operator()(const step::CreateGuest& s) const { return creation(s.caller, 4, true); }
  Required operator()(const step::CreateProfile& s) const {
    return creation(s.caller, s.flags, s.parent.value == 0);
  }
  Required operator()(const step::RemoveUser& s) const {
    return managing(s.caller, is_removable(s.user, s.caller) && !is_protected(s.user));
  }
  Required operator()(const step::MarkGuestForDeletion& s) const {
    return managing(s.caller, is_removable(s.user, s.caller) && before.find(s.user)->has(4));
  }
  Required operator()(const step::SetRestriction& s) const {
    if (!holds(s.caller, &Caller::manage_users)) return kDenied;
    if (before.find(s.user) != nullptr || s.key == "no_record_audio") return Verdict{{}, true};
    if (s.user.value < 10) return Verdict{ErrorCode::kNullPointer};
    return std::nullopt;  // The id may have had a user.
  }
  Required operator()(const step::SetDefaultGuestRestrictions& s) const {
    return managing(s.caller, true);
  }
  Required operator()(const step::SwitchUser& s) const {
    if (shell_is_barred(s.user, s.caller)) return kDenied;
    const View::Record* user = before.find(s.user);
    return managing(s.caller, user != nullptr && !user->has(32));
  }
  Required operator()(const step::StartUserInBackground& s) const {
    if (!holds(s.caller, &Caller::interact_across_users_full)) return kDenied;
    return Verdict{{}, before.find(s.user) != nullptr || s.user == before.current};
  }
  Required operator()(const step::StopUser& s) const {
    if (!holds(s.caller, &Caller::interact_across_users_full)) return kDenied;
    if (s.user.value <= 0) return Verdict{ErrorCode::kIllegalArgument};
    return shell_is_barred(s.user, s.caller) ? kDenied : Verdict{{}, !is_protected(s.user)};
  }
  template <typename Other>
  Required operator()(const Other&) const {
    return std::nullopt;
  }

  static Verdict managing(const Caller& caller, bool accepted) {
    return holds(caller, &Caller::manage_users) ? Verdict{{}, accepted} : kDenied;
  }

  Verdict creation(const Caller& caller, std::int32_t flags, bool parent_will_do) const {
    bool is_duplicate = false;
    int non_guests = 0;
    for (const View::Record& user : before.users) {
      if (user.partial) continue;
      if (!user.has(4)) ++non_guests;
      is_duplicate |= user.has(flags & 32) || (user.has(flags & 4) && !user.marked);
    }
    const bool is_exempt = (flags & 32) != 0 ? non_guests == 1 : (flags & 4) != 0;
    return managing(caller, parent_will_do && !config.low_ram && !is_duplicate &&
                                (non_guests < config.max_users || is_exempt) &&
                                !is_restricted(user_of(caller), "no_add_user"));
  }

  bool is_removable(UserId id, const Caller& caller) const {
    const View::Record* user = before.find(id);
    return id.value != 0 && user != nullptr && !user->partial &&
           !is_restricted(user_of(caller), "no_remove_user");
  }
  bool is_protected(UserId id) const { return id == before.current && !before.target; }
  bool shell_is_barred(UserId id, const Caller& caller) const {
    return caller.uid.value == 2000 && (id.value < 0 || is_restricted(id, "no_debugging_features"));
  }
  bool is_restricted(UserId id, const char* key) const {
    const Restrictions held = system.restrictions(id);
    return !held.empty() && has_value(held, key, true);
  }
  static UserId user_of(const Caller& caller) { return UserId{caller.uid.value / 100000}; }

  const View& before;
  const UserSystem& system;
  const DeviceConfig& config;
};

struct HasTakenEffect {
  bool operator()(const step::CreateUser& s) const { return was_created(s.name, s.flags, false); }
  bool operator()(const step::CreateProfile& s) const { return was_created(s.name, s.flags, true); }
  bool operator()(const step::CreateGuest& s) const {
    return was_created(s.name, 4, false) &&
           has_value(system.restrictions(made().id), "no_sms", true);
  }
  bool operator()(const step::RemoveUser& s) const {
    const View::Record* user = after.find(s.user);
    return user != nullptr && user->partial && user->has(64) && !after.is_alive(s.user);
  }
  bool operator()(const step::MarkGuestForDeletion& s) const {
    const View::Record* user = after.find(s.user);
    return user != nullptr && user->marked && user->has(64);
  }
  bool operator()(const step::SetRestriction& s) const {
    return has_value(system.restrictions(s.user), s.key, s.value) == (s.key != "no_record_audio");
  }
  bool operator()(const step::SwitchUser& s) const { return after.target == s.user; }
  bool operator()(const step::StartUserInBackground& s) const {
    return after.is_alive(s.user) || s.user == after.current;
  }
  bool operator()(const step::StopUser& s) const { return !after.is_alive(s.user); }
  template <typename Other>
  bool operator()(const Other&) const {
    return true;
  }

  const UserInfo& made() const { return std::get<std::optional<UserInfo>>(*outcome.value).value(); }

  bool was_created(const std::optional<std::string>& name, std::int32_t flags, bool joins) const {
    const UserInfo& user = made();
    const auto kept = system.users().find(user.id);
    return kept != system.users().end() && kept->second == user && user.name == name &&
           user.flags == flags && user.profile_group.has_value() == joins &&
           outcome.events.broadcasts.size() == 1 &&
           outcome.events.broadcasts[0] == Broadcast{Action::kUserAdded, UserId{-1}, user.id};
  }

  const StepResult& outcome;
  const View& after;
  const UserSystem& system;
};

}  // namespace

std::optional<Verdict> required_verdict(const Step& call, const View& before,
                                        const UserSystem& system, const DeviceConfig& config) {
  return std::visit(RequiredVerdict{before, system, config}, call);
}

Verdict verdict_of(const StepResult& outcome) {
  if (!outcome.value) return {outcome.value.error().code};
  const StepValue& value = *outcome.value;
  if (const auto* user = std::get_if<std::optional<UserInfo>>(&value))
    return {{}, user->has_value()};
  if (const auto* stop = std::get_if<StopResult>(&value))
    return {{}, *stop == StopResult::kSuccess};
  const auto* done = std::get_if<bool>(&value);
  return {{}, done == nullptr || *done};
}

bool has_taken_effect(const Step& call, const StepResult& outcome, const View& after,
                      const UserSystem& system) {
  return std::visit(HasTakenEffect{outcome, after, system}, call);
}

}  // namespace uidspec::users
