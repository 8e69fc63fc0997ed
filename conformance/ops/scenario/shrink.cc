#include "ops/scenario/shrink.h"

#include "protocol/json.h"

namespace uidspec::scenario {
namespace {

bool shrink_value(const Subject& subject, const Json& value, const Offer& offer);

// Offers `whole` with its part at `key` made simpler.
template <typename Key>
bool shrink_at(const Subject& subject, const Json& whole, const Key& key, const Offer& offer) {
  return shrink_value(subject, whole[key], [&](Json&& part) {
    Json candidate = whole;
    candidate[key] = std::move(part);
    return offer(std::move(candidate));
  });
}

bool shrink_member(const Subject& subject, const Json& object, const std::string& key,
                   const Offer& offer) {
  Json without = object;
  without.erase(key);
  return offer(std::move(without)) || shrink_at(subject, object, key, offer);
}

bool shrink_value(const Subject& subject, const Json& value, const Offer& offer) {
  if (value.is_array()) {
    if (offer_without_runs(value, offer)) return true;
    for (std::size_t index = 0; index < value.size(); ++index) {
      if (shrink_at(subject, value, index, offer)) return true;
    }
    return false;
  }
  if (value.is_object()) {
    for (const auto& member : value.get_ref<const Json::object_t&>()) {
      if (member.first != "do" && shrink_member(subject, value, member.first, offer)) return true;
    }
    return false;
  }
  if (!subject.keeps_values) return shrink_json(value, offer);
  return value.is_string() && subject.shrink_file != nullptr &&
         subject.shrink_file(value.get_ref<const std::string&>(),
                             [&](std::string text) { return offer(std::move(text)); });
}

}  // namespace

Json without_user(const Json& args, Creation made) {
  const std::int32_t gone = made.second.value;
  Json rest = args;
  const Json& steps = args["steps"];
  Json& kept = rest["steps"];
  kept.clear();
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const auto user = steps[index].find("user_id");
    if (index == made.first || (user != steps[index].end() && user->get<int>() == gone)) continue;
    Json& step = kept.emplace_back(steps[index]);
    for (const char* key : {"user_id", "parent_id"}) {
      const auto id = step.find(key);
      if (id != step.end() && id->get<int>() > gone) *id = id->get<int>() - 1;
    }
  }
  return rest;
}

bool shrink_parts(const Subject& subject, const Json& args, const Offer& offer) {
  if (shrink_at(subject, args, "steps", offer)) return true;
  for (const auto& member : args.get_ref<const Json::object_t&>()) {
    if (member.first != "steps" && shrink_member(subject, args, member.first, offer)) return true;
  }
  return false;
}

}  // namespace uidspec::scenario
