#include "ops/scenario/writer.h"

#include "protocol/answer.h"

namespace uidspec::scenario {

Writer Writer::operator[](std::string_view key) const {
  return Writer((*place_)[std::string(key)]);
}

Writer Writer::append() const { return Writer(place_->emplace_back()); }

Writer Writer::object() const { return Writer(*place_ = Json(Json::value_t::object)); }

Writer Writer::array() const { return Writer(*place_ = Json(Json::value_t::array)); }

void Writer::null() const { *place_ = nullptr; }

void Writer::boolean(bool value) const { *place_ = value; }

void Writer::number(std::int64_t value) const { *place_ = value; }

void Writer::text(std::string_view value) const { *place_ = std::string(value); }

void Writer::text_or_null(const std::optional<std::string>& value) const {
  value ? text(*value) : null();
}

void write_error(Writer out, const Error& error) { out["error"].text(error_name(error.code)); }

std::string json_text(const std::function<void(Writer)>& write) {
  Json value;
  write(Writer(value));
  return dump_json(value);
}

}  // namespace uidspec::scenario
