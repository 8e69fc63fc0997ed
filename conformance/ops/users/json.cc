#include "ops/users/json.h"

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "ops/users/step_json.h"
#include "protocol/answer.h"

namespace uidspec {
namespace {

// The `result` of each kind of step.
struct UserResultJson {
  Json operator()(std::monostate) const { return {}; }
  Json operator()(bool value) const { return value; }
  Json operator()(users::StopResult result) const { return static_cast<int>(result); }
  Json operator()(const std::string& text) const { return text; }
  Json operator()(const std::map<std::string, std::string>& files) const { return files; }
  Json operator()(std::optional<UserId> user) const { return user ? Json(user->value) : Json(); }

  Json operator()(const std::optional<users::UserInfo>& user) const {
    if (!user) return {};
    return {{"id", user->id.value}, {"serial", user->serial}, {"flags", user->flags}};
  }

  Json operator()(const std::vector<users::Work>& delivered) const {
    Json names = Json::array();
    for (const users::Work work : delivered) names.push_back(name_of(work));
    return names;
  }

  Json operator()(const users::Snapshot& state) const {
    Json json = {{"users", Json::array()},
                 {"current", state.current.value},
                 {"target", (*this)(state.target)},
                 {"started", Json::array()},
                 {"lru", Json::array()}};
    for (const auto& [id, user] : state.users) {
      Json record = (*this)(std::optional(user));
      record["name"] = user.name ? Json(*user.name) : Json();
      record["profile_group"] = user.profile_group.value_or(UserId{-1}).value;
      record["partial"] = user.partial;
      record["guest_to_remove"] = user.guest_to_remove;
      record["restrictions"] = state.restrictions.at(id);
      json["users"].push_back(std::move(record));
    }
    for (const auto& [id, run_state] : state.started) {
      json["started"].push_back(Json::array({id.value, name_of(run_state)}));
    }
    for (const UserId id : state.lru) json["lru"].push_back(id.value);
    return json;
  }
};

Json user_outcome_json(const users::Outcome& outcome) {
  const UserResultJson to_json;
  Json json = Json::object();
  if (!outcome.result) {
    json["error"] = error_name(outcome.result.error().code);
  } else if (!std::holds_alternative<std::monostate>(*outcome.result)) {
    json["result"] = std::visit(to_json, *outcome.result);
  }
  for (const auto& [action, to, about] : outcome.events.broadcasts) {
    json["broadcasts"].push_back(Json::array({name_of(action), to.value, to_json(about)}));
  }
  for (const auto& [kind, user] : outcome.events.callbacks) {
    json["callbacks"].push_back(Json::array({name_of(kind), user.value}));
  }
  if (outcome.events.crashed) json["crashed"] = true;
  return json;
}

users::DeviceConfig decode_user_device(const Arg& arg) {
  arg.only({"max_users", "low_ram", "observers", "clock_ms"});
  users::DeviceConfig config;
  if (const auto value = arg.find("max_users")) config.max_users = value->int32();
  if (const auto value = arg.find("low_ram")) config.low_ram = value->boolean();
  if (const auto value = arg.find("observers")) config.observers = value->uint32();
  if (const auto value = arg.find("clock_ms")) step_json::read(*value, config.clock);
  return config;
}

}  // namespace

users::Scenario decode_user_scenario(const Arg& args) {
  args.only({"config", "steps"});
  users::Scenario scenario;
  if (const auto config = args.find("config")) scenario.config = decode_user_device(*config);
  users::Millis clock = scenario.config.clock;
  for (const Arg& item : args["steps"].items()) {
    const users::Step& step = scenario.steps.emplace_back(step_json::decode<users::Step>(item));
    if (const auto* advance = std::get_if<users::step::AdvanceClock>(&step)) clock += advance->ms;
    if (clock > step_json::kLastExactInteger)
      item.reject("advance_clock takes the clock past 2^53 - 1");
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
  return {{"config", std::move(config)}, {"steps", step_json::encode(scenario.steps)}};
}

Json run_user_scenario(const users::Scenario& scenario) {
  users::UserSystem system(scenario.config);
  Json results = Json::array();
  for (const users::Step& step : scenario.steps) {
    results.push_back(user_outcome_json(perform(step, system)));
  }
  return results;
}

}  // namespace uidspec
