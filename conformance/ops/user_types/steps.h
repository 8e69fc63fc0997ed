// The steps of a user type scenario as values, shared by the op, the properties and the fuzzer.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <variant>
#include <vector>

#include "ops/users/step_list.h"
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
struct Reboot {
  static constexpr std::string_view kName = "reboot";
};
struct State {
  static constexpr std::string_view kName = "state";
};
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
using Outcome = std::variant<std::monostate, bool, RemoveResult, Created>;

// Whether `api` has every step of `scenario`.
bool has_all_steps(const Scenario& scenario, ApiLevel api);

// Takes one step, which the device's level must have.
Outcome perform(const Step& step, UserManager& device);

// The user that a step has created, or null.
const User* created_by(const Outcome& outcome);

}  // namespace uidspec::user_types
