#include "ops/user_types/json.h"

#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <variant>

#include "ops/users/step_json.h"

namespace uidspec::user_types {
namespace {

// Enough to use up the ids many times over, and few enough to answer in about a second.
constexpr std::int64_t kMostRoundsOfChurn = 1000000;

constexpr std::pair<const char*, bool DeviceConfig::*> kDeviceSwitches[] = {
    {"managed_users", &DeviceConfig::managed_users},
    {"headless", &DeviceConfig::headless},
    {"ephemeral_guests", &DeviceConfig::ephemeral_guests},
    {"permanent_main", &DeviceConfig::permanent_main},
    {"communal", &DeviceConfig::communal},
    {"low_ram", &DeviceConfig::low_ram},
};

DeviceConfig decode_device(const Arg& arg) {
  arg.only({"max_users", "managed_users", "headless", "ephemeral_guests", "permanent_main",
            "communal", "low_ram"});
  DeviceConfig config;
  config.max_users = static_cast<std::int32_t>(
      arg["max_users"].integer(1, std::numeric_limits<std::int32_t>::max()));
  for (const auto& [key, member] : kDeviceSwitches) {
    if (const auto value = arg.find(key)) config.*member = value->boolean();
  }
  return config;
}

Json new_user_json(const User& user) {
  return {{"id", user.id.value},
          {"serial", user.serial},
          {"flags", user.flags},
          {"profile_group", user.profile_group.value_or(UserId{-1}).value}};
}

Json state_json(const UserManager& device) {
  Json list = Json::array();
  for (const auto& [id, user] : device.users()) {
    Json json = new_user_json(user);
    json["name"] = step_json::written(device.shown_name(user));
    json["type"] = name_of(user.type);
    if (user.restricted_parent) json["restricted_parent"] = user.restricted_parent->value;
    if (user.partial) json["partial"] = true;
    if (user.guest_to_remove) json["guest_to_remove"] = true;
    for (const std::string_view key : user.restrictions) json["restrictions"].push_back(key);
    list.push_back(std::move(json));
  }
  return list;
}

Json with_result(Json value) {
  Json json = Json::object();
  json["result"] = std::move(value);
  return json;
}

struct OutcomeJson {
  Json operator()(std::monostate) const { return Json::object(); }
  Json operator()(bool value) const { return with_result(value); }
  Json operator()(RemoveResult result) const { return with_result(name_of(result)); }
  Json operator()(const Created& made) const {
    if (made) return with_result(new_user_json(*made));
    if (made.error() == Refusal::kNull) return with_result(nullptr);
    return {{"error", name_of(made.error())}};
  }
};

}  // namespace

Scenario decode_scenario(const Arg& args) {
  args.only({"config", "steps"});
  Scenario scenario{decode_device(args["config"]), {}};
  std::int64_t rounds = 0;
  for (const Arg& item : args["steps"].items()) {
    const Step& step = scenario.steps.emplace_back(step_json::decode<Step>(item));
    if (!std::holds_alternative<step::Churn>(step)) continue;
    rounds += item["count"].integer(1, kMostRoundsOfChurn);
    if (rounds > kMostRoundsOfChurn) {
      item.reject("the counts of churn add up to more than " + std::to_string(kMostRoundsOfChurn));
    }
  }
  return scenario;
}

Json encode_scenario(const Scenario& scenario) {
  const DeviceConfig defaults;
  Json config = {{"max_users", scenario.config.max_users}};
  for (const auto& [key, member] : kDeviceSwitches) {
    if (scenario.config.*member != defaults.*member) config[key] = scenario.config.*member;
  }
  return {{"config", std::move(config)}, {"steps", step_json::encode(scenario.steps)}};
}

Json run_scenario(const Scenario& scenario, ApiLevel api) {
  UserManager device = UserManager::first_boot(api, scenario.config).value();
  Json results = Json::array();
  for (const Step& step : scenario.steps) {
    if (std::holds_alternative<step::State>(step)) {
      results.push_back(with_result(state_json(device)));
    } else if (std::holds_alternative<step::List>(step)) {
      results.push_back(with_result(device.list_users()));
    } else {
      results.push_back(std::visit(OutcomeJson{}, perform(step, device)));
    }
  }
  return results;
}

}  // namespace uidspec::user_types
