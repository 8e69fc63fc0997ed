#include "protocol/json.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace uidspec {
namespace {

// Builds the value from nlohmann's SAX events, which is where depth and repeated keys can be seen.
class StrictBuilder {
 public:
  explicit StrictBuilder(Json& root) : slot_(&root) {}

  bool null() { return add(nullptr); }
  bool boolean(bool value) { return add(value); }
  bool number_integer(std::int64_t value) { return add(value); }
  bool number_unsigned(std::uint64_t value) { return add(value); }
  bool number_float(double value, const std::string& /*text*/) { return add(value); }
  bool string(std::string& value) { return add(std::move(value)); }
  bool binary(Json::binary_t& /*value*/) { return refuse("binary value"); }
  bool start_object(std::size_t /*size*/) { return open(Json::value_t::object); }
  bool start_array(std::size_t /*size*/) { return open(Json::value_t::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(std::string& name) {
    auto [entry, added] = open_.back()->get_ref<Json::object_t&>().try_emplace(std::move(name));
    slot_ = &entry->second;
    return added || refuse("the key " + dump_json(entry->first.substr(0, 80)) + " is repeated");
  }

  bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception&) {
    return refuse("not JSON at byte " + std::to_string(position));
  }

  const std::string& problem() const { return problem_; }

 private:
  bool add(Json value) {
    if (!open_.empty() && open_.back()->is_array()) slot_ = &open_.back()->emplace_back();
    *slot_ = std::move(value);
    return true;
  }
  bool open(Json::value_t type) {
    if (open_.size() == kMaxJsonDepth) {
      return refuse("nested more than " + std::to_string(kMaxJsonDepth) + " levels deep");
    }
    add(type);
    open_.push_back(slot_);
    return true;
  }
  bool close() {
    open_.pop_back();
    return true;
  }
  bool refuse(std::string problem) {
    problem_ = std::move(problem);
    return false;
  }

  Json* slot_;  // Where the next value goes, unless an array is open.
  std::vector<Json*> open_;
  std::string problem_;
};

bool same_scalar(const Json& a, const Json& b) {
  if (!a.is_number_integer() || !b.is_number_integer()) return a.type() == b.type() && a == b;
  const auto negative = [](const Json& n) {
    return !n.is_number_unsigned() && n.get<std::int64_t>() < 0;
  };
  return negative(a) == negative(b) && a.get<std::uint64_t>() == b.get<std::uint64_t>();
}

// Whether `value` is a long string that needs no escapes, as a file in base64 is.
bool is_long_plain_string(const Json& value) {
  constexpr std::size_t kLong = 128;
  const auto* const text = value.get_ptr<const std::string*>();
  return text != nullptr && text->size() >= kLong &&
         std::all_of(text->begin(), text->end(),
                     [](char c) { return c >= '#' && c <= '~' && c != '\\'; });
}

}  // namespace

tl::expected<Json, std::string> parse_json(std::string_view text) {
  // nlohmann takes a NUL for the end of the input and would ignore what follows it.
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    return tl::unexpected<std::string>("not JSON at byte " + std::to_string(nul + 1));
  }
  Json value;
  StrictBuilder builder(value);
  if (!Json::sax_parse(text.data(), text.data() + text.size(), &builder)) {
    return tl::unexpected<std::string>(builder.problem());
  }
  return tl::expected<Json, std::string>(tl::in_place, std::move(value));
}

std::string dump_json(const Json& value) {
  // nlohmann decodes and copies a string byte by byte, which for a file costs more than reading it.
  if (value.is_object() && value.size() == 1 && is_long_plain_string(value.front())) {
    const auto& text = value.front().get_ref<const std::string&>();
    std::string line = "{" + dump_json(value.begin().key()) + ":\"";
    line.reserve(line.size() + text.size() + 2);
    line.append(text).append("\"}");
    return line;
  }
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

bool same_json(const Json& a, const Json& b) {
  if (a.is_array() && b.is_array())
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), same_json);
  if (!a.is_object() || !b.is_object()) return same_scalar(a, b);
  const auto& ours = a.get_ref<const Json::object_t&>();
  const auto& theirs = b.get_ref<const Json::object_t&>();
  return std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(),
                    [](const auto& one, const auto& other) {
                      return one.first == other.first && same_json(one.second, other.second);
                    });
}

}  // namespace uidspec
