#include "ops/user_types/steps.h"

namespace uidspec::user_types {
namespace {

struct StepTaker {
  StepResult operator()(const step::CreateUser& s) const {
    return device.create_user(s, caller(s));
  }
  StepResult operator()(const step::RemoveUser& s) const {
    return device.remove_user(s.user, caller(s), s.stall ? Stop::kStalls : Stop::kCompletes);
  }
  StepResult operator()(const step::RemoveWhenPossible& s) const {
    return device.remove_when_possible(s.user, caller(s)).value();
  }
  StepResult operator()(const step::MarkGuestForDeletion& s) const {
    return device.mark_guest_for_deletion(s.user, caller(s));
  }
  StepResult operator()(const step::SetCurrent& s) const { return device.set_current(s.user); }
  StepResult operator()(const step::SetRestriction& s) const {
    device.set_restriction(s.user, s.key, s.value);
    return {};
  }
  StepResult operator()(step::Churn s) const {
    const NewUser demo{.type = "full.DEMO"};
    for (;;) {
      Created made = device.create_user(demo);
      if (made) device.remove_user(made->id);
      if (!made || --s.rounds <= 0) return made;
    }
  }
  StepResult operator()(step::Reboot) const {
    device.reboot();
    return {};
  }
  StepResult operator()(step::State) const { return {}; }
  StepResult operator()(step::List) const { return {}; }

  template <typename Call>
  UserId caller(const Call& call) const {
    return call.from_current ? device.current_user() : kUserSystem;
  }

  UserManager& device;
};

}  // namespace

StepResult take_step(UserManager& device, const Step& step) {
  return std::visit(StepTaker{device}, step);
}

const User* created_by(const StepResult& result) {
  const auto* made = std::get_if<Created>(&result);
  return made != nullptr && made->has_value() ? &made->value() : nullptr;
}

}  // namespace uidspec::user_types
