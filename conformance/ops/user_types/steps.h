// The steps of a user type scenario as values, shared by the op, the properties and the fuzzer.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <variant>
#include <vector>

#include "ops/scenario/steps.h"
#include "uidspec/users/user_manager.h"

namespace uidspec::user_types {

// One struct for each `do` of docs/user-types.md.
namespace step {

struct CreateUser : NewUser {
  static constexpr std::string_view kName = "create_user";
  bool from_current = false;
};
struct RemoveUser {
  static constexpr std::string_view kName = "remove_user";
  UserId user;
  bool from_current = false;
  bool stall = false;
};
struct RemoveWhenPossible {
  static constexpr std::string_view kName = "remove_when_possible";
  UserId user;
  bool from_current = false;
};
struct MarkGuestForDeletion {
  static constexpr std::string_view kName = "mark_guest_for_deletion";
  UserId user;
  bool from_current = false;
};
struct SetCurrent {
  static constexpr std::string_view kName = "set_current";
  UserId user;
};
struct SetRestriction {
  static constexpr std::string_view kName = "set_restriction";
  UserId user;
  std::string key;
  bool value = true;
};
struct Churn {
  static constexpr std::string_view kName = "churn";
  std::int32_t rounds = 1;  // At least 1.
};
using scenario::Reboot;
using State = scenario::GetState;
struct List {
  static constexpr std::string_view kName = "list";
};

}  // namespace step

using Step = std::variant<step::CreateUser, step::RemoveUser, step::RemoveWhenPossible,
                          step::MarkGuestForDeletion, step::SetCurrent, step::SetRestriction,
                          step::Churn, step::Reboot, step::State, step::List>;

struct Scenario {
  DeviceConfig config;
  std::vector<Step> steps;
};

using Created = tl::expected<User, Refusal>;

// What a step returns; monostate if nothing. `state` and `list` return nothing here: they change
// nothing, and whoever wants their result reads it from the device.
using StepResult = std::variant<std::monostate, bool, RemoveResult, Created>;

// Takes one step, which the device's level must have.
StepResult take_step(UserManager& device, const Step& step);

// The user that a step has created, or null.
const User* created_by(const StepResult& result);

}  // namespace uidspec::user_types
