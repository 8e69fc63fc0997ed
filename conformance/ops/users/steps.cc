#include "ops/users/steps.h"

#include <type_traits>
#include <utility>

namespace uidspec::users {
namespace {

class StepTaker {
 public:
  using Value = Result<StepValue>;

  explicit StepTaker(UserSystem& system) : system_(system) {}

  Value operator()(const step::CreateUser& s) const {
    return widen(system_.create_user(s.name, s.flags, s.caller));
  }
  Value operator()(const step::CreateGuest& s) const {
    return widen(system_.create_guest(s.name, s.caller));
  }
  Value operator()(const step::CreateProfile& s) const {
    return widen(system_.create_profile(s.name, s.flags, s.parent, s.caller));
  }
  Value operator()(const step::RemoveUser& s) const {
    return widen(system_.remove_user(s.user, s.caller));
  }
  Value operator()(const step::MarkGuestForDeletion& s) const {
    return widen(system_.mark_guest_for_deletion(s.user, s.caller));
  }
  Value operator()(const step::SetRestriction& s) const {
    return widen(system_.set_restriction(s.user, s.key, s.value, s.caller));
  }
  Value operator()(const step::SetDefaultGuestRestrictions& s) const {
    return widen(system_.set_default_guest_restrictions(s.restrictions, s.caller));
  }
  Value operator()(const step::SwitchUser& s) const {
    return widen(system_.switch_user(s.user, s.caller));
  }
  Value operator()(const step::StartUserInBackground& s) const {
    return widen(system_.start_user_in_background(s.user, s.caller));
  }
  Value operator()(const step::StopUser& s) const {
    return widen(system_.stop_user(s.user, s.caller));
  }
  Value operator()(step::Deliver s) const { return StepValue(system_.deliver(s.count)); }
  Value operator()(step::Settle) const {
    system_.settle();
    return {};
  }
  Value operator()(step::ActivityIdle) const {
    system_.activity_idle();
    return {};
  }
  Value operator()(step::ObserverReply) const { return StepValue(system_.observer_reply()); }
  Value operator()(step::AdvanceClock s) const {
    system_.advance_clock(s.ms);
    return {};
  }
  Value operator()(step::Reboot) const {
    system_.reboot();
    return {};
  }
  Value operator()(step::State) const { return StepValue(Snapshot(system_)); }
  Value operator()(step::Files) const { return StepValue(system_.files()); }
  Value operator()(step::Dumpsys) const { return StepValue(system_.dumpsys()); }

 private:
  template <typename T>
  static Value widen(const Result<T>& result) {
    if (!result) return tl::unexpected<Error>(result.error());
    if constexpr (std::is_void_v<T>) {
      return {};
    } else {
      return StepValue(std::in_place_type<T>, *result);
    }
  }

  UserSystem& system_;
};

}  // namespace

Snapshot::Snapshot(const UserSystem& system)
    : users(system.users()),
      current(system.current_user()),
      target(system.target_user()),
      started(system.started_users()),
      lru(system.lru()) {
  for (const auto& [id, user] : users) restrictions[id] = system.restrictions(id);
}

StepResult take_step(UserSystem& system, const Step& step) {
  Result<StepValue> result = std::visit(StepTaker(system), step);
  return {std::move(result), system.take_events()};
}

const Caller* caller_of(const Step& step) {
  const Caller* caller = nullptr;
  std::visit(
      [&](const auto& s) {
        if constexpr (requires { s.caller; }) caller = &s.caller;
      },
      step);
  return caller;
}

std::optional<UserId> subject_of(const Step& step) {
  std::optional<UserId> user;
  std::visit(
      [&](const auto& s) {
        if constexpr (requires { s.user; }) user = s.user;
      },
      step);
  return user;
}

}  // namespace uidspec::users
