#include "protocol/arg.h"

#include <algorithm>
#include <limits>

#include "protocol/base64.h"
#include "protocol/json.h"

namespace uidspec {
namespace {

const Json::object_t& members_of(const Json& object) {
  return object.get_ref<const Json::object_t&>();
}

}  // namespace

bool Arg::is_null() const { return value_->is_null(); }

bool Arg::boolean() const {
  if (!value_->is_boolean()) expected("true or false");
  return value_->get<bool>();
}

std::int64_t Arg::integer(std::int64_t min, std::int64_t max) const {
  if (value_->is_number_integer()) {
    const auto number = value_->get<std::int64_t>();
    const bool wrapped = value_->is_number_unsigned() && number < 0;
    if (!wrapped && min <= number && number <= max) return number;
  }
  expected("an integer from " + std::to_string(min) + " to " + std::to_string(max));
}

std::int32_t Arg::int32() const {
  using Limits = std::numeric_limits<std::int32_t>;
  return static_cast<std::int32_t>(integer(Limits::min(), Limits::max()));
}

std::uint32_t Arg::uint32() const {
  return static_cast<std::uint32_t>(integer(0, std::numeric_limits<std::uint32_t>::max()));
}

const std::string& Arg::string() const {
  if (!value_->is_string()) expected("a string");
  return value_->get_ref<const std::string&>();
}

std::optional<std::string> Arg::nullable_string() const {
  if (is_null()) return std::nullopt;
  return string();
}

std::string Arg::base64() const {
  auto bytes = from_base64(string());
  if (!bytes) reject(bytes.error());
  return std::move(*bytes);
}

std::vector<Arg> Arg::items() const {
  if (!value_->is_array()) expected("an array");
  std::vector<Arg> result;
  result.reserve(value_->size());
  for (const Json& item : *value_) {
    result.emplace_back(item, place_ + "[" + std::to_string(result.size()) + "]");
  }
  return result;
}

std::vector<std::string> Arg::strings() const {
  std::vector<std::string> result;
  for (const Arg& item : items()) result.push_back(item.string());
  return result;
}

std::vector<std::pair<std::string, Arg>> Arg::entries() const {
  std::vector<std::pair<std::string, Arg>> result;
  for (const auto& [key, value] : members_of(object())) {
    result.emplace_back(key, Arg(value, place_ + "[" + dump_json(key) + "]"));
  }
  return result;
}

const Arg& Arg::only(std::initializer_list<std::string_view> keys) const {
  for (const auto& member : members_of(object())) {
    if (std::find(keys.begin(), keys.end(), member.first) != keys.end()) continue;
    std::string known;
    for (const std::string_view key : keys) known.append(known.empty() ? "" : ", ").append(key);
    reject("unknown field " + dump_json(member.first.substr(0, 80)) + "; known: " + known);
  }
  return *this;
}

Arg Arg::operator[](std::string_view key) const {
  std::optional<Arg> member = find(key);
  if (!member) reject("\"" + std::string(key) + "\" is missing");
  return std::move(*member);
}

std::optional<Arg> Arg::find(std::string_view key) const {
  const auto member = members_of(object()).find(key);
  if (member == members_of(object()).end()) return std::nullopt;
  return Arg(member->second, place_.empty() ? member->first : place_ + "." + member->first);
}

void Arg::reject(std::string_view problem) const {
  throw BadRequest((place_.empty() ? "" : place_ + ": ") + std::string(problem));
}

void Arg::expected(std::string_view kind) const {
  std::string got = dump_json(*value_);
  if (got.size() > 60) got = std::string("a long ") + value_->type_name();
  reject("expected " + std::string(kind) + ", got " + got);
}

const Json& Arg::object() const {
  if (!value_->is_object()) expected("an object");
  return *value_;
}

}  // namespace uidspec
