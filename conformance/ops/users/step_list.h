// What the steps of user_scenario and user_type_scenario have in common. A step is a std::variant
// of structs, each with its `do` as kName, and a member has the same meaning in every struct.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "uidspec/ids/types.h"

namespace uidspec {

// The step's `do`, such as "create_user".
template <typename... Kinds>
std::string_view step_name(const std::variant<Kinds...>& step) {
  static constexpr std::string_view kNames[] = {Kinds::kName...};
  return kNames[step.index()];
}

// The user that a step names as its `user_id`, if any.
template <typename Step>
std::optional<UserId> subject_of(const Step& step) {
  std::optional<UserId> user;
  std::visit(
      [&](const auto& typed) {
        if constexpr (requires { typed.user; }) user = typed.user;
      },
      step);
  return user;
}

// `steps` without the user `gone`: the step at `creation` and every step about that user are
// dropped, and the users with higher ids move down, as they would on the device. Dropping the
// creation alone would spoil the steps about all later users.
template <typename Step>
std::vector<Step> without_user(const std::vector<Step>& steps, std::size_t creation, UserId gone) {
  const auto renumber = [gone](UserId& user) {
    if (user > gone) --user.value;
  };
  std::vector<Step> rest;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    if (index == creation || subject_of(steps[index]) == gone) continue;
    std::visit(
        [&](auto& typed) {
          if constexpr (requires { typed.user; }) renumber(typed.user);
          if constexpr (requires { typed.parent; }) renumber(typed.parent);
        },
        rest.emplace_back(steps[index]));
  }
  return rest;
}

}  // namespace uidspec
