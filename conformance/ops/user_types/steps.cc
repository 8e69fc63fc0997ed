#include "ops/user_types/steps.h"

#include <algorithm>

namespace uidspec::user_types {
namespace {

struct Performer {
  Outcome operator()(const step::CreateUser& s) const { return device.create_user(s, caller(s)); }
  Outcome operator()(const step::RemoveUser& s) const {
    return device.remove_user(s.user, caller(s), s.stall ? Stop::kStalls : Stop::kCompletes);
  }
  Outcome operator()(const step::RemoveWhenPossible& s) const {
    return device.remove_when_possible(s.user, caller(s)).value();
  }
  Outcome operator()(const step::MarkGuestForDeletion& s) const {
    return device.mark_guest_for_deletion(s.user, caller(s));
  }
  Outcome operator()(const step::SetCurrent& s) const { return device.set_current(s.user); }
  Outcome operator()(const step::SetRestriction& s) const {
    device.set_restriction(s.user, s.key, s.value);
    return {};
  }
  Outcome operator()(step::Churn s) const {
    const NewUser demo{.type = "full.DEMO"};
    for (;;) {
      Created made = device.create_user(demo);
      if (made) device.remove_user(made->id);
      if (!made || --s.rounds <= 0) return made;
    }
  }
  Outcome operator()(step::Reboot) const {
    device.reboot();
    return {};
  }
  Outcome operator()(step::State) const { return {}; }
  Outcome operator()(step::List) const { return {}; }

  template <typename Call>
  UserId caller(const Call& call) const {
    return call.from_current ? device.current_user() : kUserSystem;
  }

  UserManager& device;
};

}  // namespace

bool has_all_steps(const Scenario& scenario, ApiLevel api) {
  return has_remove_when_possible(api) ||
         std::none_of(scenario.steps.begin(), scenario.steps.end(), [](const Step& step) {
           return std::holds_alternative<step::RemoveWhenPossible>(step);
         });
}

Outcome perform(const Step& step, UserManager& device) {
  return std::visit(Performer{device}, step);
}

const User* created_by(const Outcome& outcome) {
  const auto* made = std::get_if<Created>(&outcome);
  return made != nullptr && made->has_value() ? &made->value() : nullptr;
}

}  // namespace uidspec::user_types
