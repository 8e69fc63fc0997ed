#include "ops/users/results.h"

#include <utility>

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

}  // namespace

Json run_user_scenario(const users::Scenario& scenario) {
  users::UserSystem system(scenario.config);
  Json results = Json::array();
  for (const users::Step& step : scenario.steps) {
    results.push_back(user_outcome_json(perform(step, system)));
  }
  return results;
}

}  // namespace uidspec
