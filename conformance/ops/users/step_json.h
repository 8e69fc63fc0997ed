// The steps of user_scenario and user_type_scenario, from JSON and back. See step_list.h.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "ops/users/step_list.h"
#include "protocol/arg.h"
#include "protocol/json.h"
#include "uidspec/users/types.h"

namespace uidspec::step_json {

// The largest integer that every JSON library holds exactly.
inline constexpr std::int64_t kLastExactInteger = (std::int64_t{1} << 53) - 1;

inline constexpr std::pair<std::string_view, bool users::Caller::*> kCallerPermissions[] = {
    {"MANAGE_USERS", &users::Caller::manage_users},
    {"INTERACT_ACROSS_USERS_FULL", &users::Caller::interact_across_users_full},
};

enum class Need { kRequired, kOptional };

// Calls `field(key, member, need)` for each argument of `step`: the one description of the steps'
// JSON, which decoding and encoding share.
template <typename Typed, typename Field>
void for_each_field(Typed& step, const Field& field) {
  constexpr Need kRequired = Need::kRequired;
  constexpr Need kOptional = Need::kOptional;
  if constexpr (requires { step.name; }) field("name", step.name, kRequired);
  if constexpr (requires { step.type; }) field("type", step.type, kRequired);
  if constexpr (requires { step.flags; }) field("flags", step.flags, kOptional);
  if constexpr (requires { step.parent; }) field("parent_id", step.parent, kOptional);
  if constexpr (requires { step.user; }) field("user_id", step.user, kRequired);
  if constexpr (requires { step.key; }) field("key", step.key, kRequired);
  if constexpr (requires { step.value; }) field("value", step.value, kRequired);
  if constexpr (requires { step.restrictions; })
    field("restrictions", step.restrictions, kRequired);
  if constexpr (requires { step.count; }) field("count", step.count, kOptional);
  if constexpr (requires { step.rounds; }) field("count", step.rounds, kRequired);
  if constexpr (requires { step.ms; }) field("ms", step.ms, kRequired);
  if constexpr (requires { step.stall; }) field("stall", step.stall, kOptional);
  if constexpr (requires { step.from_current; })
    field("from_current", step.from_current, kOptional);
  if constexpr (requires { step.caller; }) field("caller", step.caller, kOptional);
}

inline void read(const Arg& arg, bool& value) { value = arg.boolean(); }
inline void read(const Arg& arg, std::int32_t& value) { value = arg.int32(); }
inline void read(const Arg& arg, std::uint64_t& value) {
  value = arg.integer(0, kLastExactInteger);
}
inline void read(const Arg& arg, UserId& value) { value = UserId{arg.int32()}; }
inline void read(const Arg& arg, std::string& value) { value = arg.string(); }
inline void read(const Arg& arg, std::optional<std::string>& value) {
  value = arg.nullable_string();
}
inline void read(const Arg& arg, users::Restrictions& restrictions) {
  for (const auto& [key, value] : arg.entries()) restrictions[key] = value.boolean();
}
inline void read(const Arg& arg, users::Caller& caller) {
  arg.only({"uid", "permissions"});
  if (const auto uid = arg.find("uid")) caller.uid = Uid{uid->int32()};
  const auto permissions = arg.find("permissions");
  if (!permissions) return;
  for (const std::string& held : permissions->strings()) {
    for (const auto& [name, granted] : kCallerPermissions) {
      if (held == name || held == "android.permission." + std::string(name)) caller.*granted = true;
    }
  }
}

template <typename Plain>
Json written(const Plain& value) {
  return value;
}
inline Json written(UserId user) { return user.value; }
inline Json written(const std::optional<std::string>& name) { return name ? Json(*name) : Json(); }
inline Json written(const users::Caller& caller) {
  Json permissions = Json::array();
  for (const auto& [name, granted] : kCallerPermissions) {
    if (caller.*granted) permissions.push_back(name);
  }
  return {{"uid", caller.uid.value}, {"permissions", std::move(permissions)}};
}

// Makes `step` the kind with this `do`, with default arguments. False if there is none.
template <typename... Kinds>
bool become(std::variant<Kinds...>& step, std::string_view name) {
  return ((name == Kinds::kName && (step.template emplace<Kinds>(), true)) || ...);
}

// Throws BadRequest, naming the step.
template <typename Step>
Step decode(const Arg& item) {
  const std::string& name = item["do"].string();
  Step step;
  if (!become(step, name)) item.reject("unknown step " + dump_json(name.substr(0, 80)));
  const Arg arg(item.json(), item.place() + " (" + name + ")");
  std::vector<std::string_view> keys{"do"};
  const auto read_field = [&](std::string_view key, auto& member, Need need) {
    keys.push_back(key);
    if (need == Need::kRequired || arg.find(key)) read(arg[key], member);
  };
  std::visit([&](auto& typed) { for_each_field(typed, read_field); }, step);
  for (const auto& member : arg.json().items()) {
    if (std::find(keys.begin(), keys.end(), member.key()) != keys.end()) continue;
    arg.reject("unknown field " + dump_json(member.key().substr(0, 80)));
  }
  return step;
}

// An array of the steps, each without the arguments that have their default value.
template <typename Step>
Json encode(const std::vector<Step>& steps) {
  Json list = Json::array();
  for (const Step& step : steps) {
    Json json = {{"do", step_name(step)}};
    const auto write = [&](const char* key, const auto& member, Need) {
      json[key] = written(member);
    };
    const auto drop_default = [&](const char* key, const auto& member, Need need) {
      if (need == Need::kOptional && same_json(json[key], written(member))) json.erase(key);
    };
    std::visit(
        [&]<typename Typed>(const Typed& typed) {
          const Typed defaults{};
          for_each_field(typed, write);
          for_each_field(defaults, drop_default);
        },
        step);
    list.push_back(std::move(json));
  }
  return list;
}

}  // namespace uidspec::step_json
