#include "ops/users/args.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace uidspec {
namespace {

// The clock stays an integer that every JSON library holds exactly.
constexpr std::int64_t kLastClockMs = (std::int64_t{1} << 53) - 1;

constexpr std::pair<std::string_view, bool users::Caller::*> kCallerPermissions[] = {
    {"MANAGE_USERS", &users::Caller::manage_users},
    {"INTERACT_ACROSS_USERS_FULL", &users::Caller::interact_across_users_full},
};

enum class UserField { kRequired, kOptional };

// Calls `field(key, member, need)` for each argument of `step`: the one description of the steps'
// JSON, which decoding and encoding share.
template <typename AnyStep, typename Field>
void for_each_user_field(AnyStep& step, Field&& field) {
  constexpr UserField kRequired = UserField::kRequired;
  constexpr UserField kOptional = UserField::kOptional;
  if constexpr (requires { step.name; }) field("name", step.name, kRequired);
  if constexpr (requires { step.flags; }) field("flags", step.flags, kOptional);
  if constexpr (requires { step.parent; }) field("parent_id", step.parent, kOptional);
  if constexpr (requires { step.user; }) field("user_id", step.user, kRequired);
  if constexpr (requires { step.key; }) field("key", step.key, kRequired);
  if constexpr (requires { step.value; }) field("value", step.value, kRequired);
  if constexpr (requires { step.restrictions; })
    field("restrictions", step.restrictions, kRequired);
  if constexpr (requires { step.count; }) field("count", step.count, kOptional);
  if constexpr (requires { step.ms; }) field("ms", step.ms, kRequired);
  if constexpr (requires { step.caller; }) field("caller", step.caller, kOptional);
}

void read_user_field(const Arg& arg, bool& value) { value = arg.boolean(); }
void read_user_field(const Arg& arg, std::int32_t& value) { value = arg.int32(); }
void read_user_field(const Arg& arg, std::uint64_t& value) { value = arg.integer(0, kLastClockMs); }
void read_user_field(const Arg& arg, UserId& value) { value = UserId{arg.int32()}; }
void read_user_field(const Arg& arg, std::string& value) { value = arg.string(); }
void read_user_field(const Arg& arg, std::optional<std::string>& value) {
  value = arg.nullable_string();
}
void read_user_field(const Arg& arg, users::Restrictions& restrictions) {
  for (const auto& [key, value] : arg.entries()) restrictions[key] = value.boolean();
}
void read_user_field(const Arg& arg, users::Caller& caller) {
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
Json user_field_json(const Plain& value) {
  return value;
}
Json user_field_json(UserId user) { return user.value; }
Json user_field_json(const std::optional<std::string>& name) { return name ? Json(*name) : Json(); }
Json user_field_json(const users::Caller& caller) {
  Json permissions = Json::array();
  for (const auto& [name, granted] : kCallerPermissions) {
    if (caller.*granted) permissions.push_back(name);
  }
  return {{"uid", caller.uid.value}, {"permissions", std::move(permissions)}};
}

users::Step decode_user_step(const Arg& item) {
  const std::string& name = item["do"].string();
  std::optional<users::Step> step = users::step_named(name);
  if (!step) item.reject("unknown step " + dump_json(name.substr(0, 80)));
  const Arg arg(item.json(), item.place() + " (" + name + ")");
  std::vector<std::string_view> keys{"do"};
  const auto read = [&](std::string_view key, auto& member, UserField need) {
    keys.push_back(key);
    if (need == UserField::kRequired || arg.find(key)) read_user_field(arg[key], member);
  };
  std::visit([&](auto& typed) { for_each_user_field(typed, read); }, *step);
  for (const auto& member : arg.json().items()) {
    if (std::find(keys.begin(), keys.end(), member.key()) != keys.end()) continue;
    arg.reject("unknown field " + dump_json(member.key().substr(0, 80)));
  }
  return std::move(*step);
}

Json encode_user_step(const users::Step& step) {
  Json json = {{"do", users::name_of(step)}};
  const auto write = [&](const char* key, const auto& member, UserField) {
    json[key] = user_field_json(member);
  };
  const auto drop_default = [&](const char* key, const auto& member, UserField need) {
    if (need == UserField::kOptional && same_json(json[key], user_field_json(member)))
      json.erase(key);
  };
  std::visit(
      [&]<typename Typed>(const Typed& typed) {
        const Typed defaults{};
        for_each_user_field(typed, write);
        for_each_user_field(defaults, drop_default);
      },
      step);
  return json;
}

users::DeviceConfig decode_user_device(const Arg& arg) {
  arg.only({"max_users", "low_ram", "observers", "clock_ms"});
  users::DeviceConfig config;
  if (const auto value = arg.find("max_users")) config.max_users = value->int32();
  if (const auto value = arg.find("low_ram")) config.low_ram = value->boolean();
  if (const auto value = arg.find("observers")) config.observers = value->uint32();
  if (const auto value = arg.find("clock_ms")) read_user_field(*value, config.clock);
  return config;
}

}  // namespace

users::Scenario decode_user_scenario(const Arg& args) {
  args.only({"config", "steps"});
  users::Scenario scenario;
  if (const auto config = args.find("config")) scenario.config = decode_user_device(*config);
  users::Millis clock = scenario.config.clock;
  for (const Arg& item : args["steps"].items()) {
    const users::Step& step = scenario.steps.emplace_back(decode_user_step(item));
    if (const auto* advance = std::get_if<users::step::AdvanceClock>(&step)) clock += advance->ms;
    if (clock > kLastClockMs) item.reject("advance_clock takes the clock past 2^53 - 1");
  }
  return scenario;
}

Json encode_user_scenario(const users::Scenario& scenario) {
  const users::DeviceConfig& device = scenario.config;
  const users::DeviceConfig defaults;
  Json config = Json::object();
  if (device.max_users != defaults.max_users) config["max_users"] = device.max_users;
  if (device.low_ram != defaults.low_ram) config["low_ram"] = device.low_ram;
  if (device.observers != defaults.observers) config["observers"] = device.observers;
  if (device.clock != defaults.clock) config["clock_ms"] = device.clock;
  Json steps = Json::array();
  for (const users::Step& step : scenario.steps) steps.push_back(encode_user_step(step));
  return {{"config", std::move(config)}, {"steps", std::move(steps)}};
}

}  // namespace uidspec
