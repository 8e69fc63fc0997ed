#include "ops/scenario/fields.h"

#include <algorithm>
#include <utility>

#include "protocol/json.h"

namespace uidspec::scenario {
namespace {

[[noreturn]] void reject_unknown(const Arg& place, std::string_view what, const std::string& name,
                                 std::span<const std::string_view> known) {
  std::string problem = "unknown " + std::string(what) + " " + dump_json(name.substr(0, 80));
  const char* separator = "; known: ";
  for (const std::string_view each : known) {
    problem.append(std::exchange(separator, ", ")).append(each);
  }
  place.reject(problem);
}

}  // namespace

void Scalar::read(const Arg& arg, std::string& value) { value = arg.string(); }

void Scalar::read(const Arg& arg, std::optional<std::string>& value) {
  value = arg.nullable_string();
}

void Fields::finish() const {
  for (const auto& member : in_->json().get_ref<const Json::object_t&>()) {
    if (std::find(keys_.begin(), keys_.end(), member.first) != keys_.end()) continue;
    reject_unknown(*in_, "field", member.first, keys_);
  }
}

void Fields::reject_if(bool is_bad, std::string_view problem) const {
  if (is_bad && in_ != nullptr) in_->reject(problem);
}

Arg Fields::get(std::string_view key) { return (*in_)[keys_.emplace_back(key)]; }

std::optional<Arg> Fields::find(std::string_view key) { return in_->find(keys_.emplace_back(key)); }

void Fields::read_steps(std::span<const std::string_view> names,
                        const std::function<void(Fields&, std::size_t)>& read) {
  for (const Arg& item : get("steps").items()) {
    Fields step(item);
    const std::size_t kind = read_choice(step.get("do"), names, "step");
    try {
      read(step, kind);
      step.finish();
    } catch (const BadRequest& problem) {
      throw BadRequest(problem.what() + (" (in " + std::string(names[kind]) + ")"));
    }
  }
}

void for_each_item(const Arg& array, const std::function<void(const Arg&)>& each) {
  for (const Arg& item : array.items()) each(item);
}

void for_each_member(const Arg& object,
                     const std::function<void(const std::string&, const Arg&)>& each) {
  for (const auto& [key, value] : object.entries()) each(key, value);
}

std::size_t read_choice(const Arg& arg, std::span<const std::string_view> names,
                        std::string_view what) {
  const auto found = std::find(names.begin(), names.end(), arg.string());
  if (found == names.end()) reject_unknown(arg, what, arg.string(), names);
  return found - names.begin();
}

}  // namespace uidspec::scenario
