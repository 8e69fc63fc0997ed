#include "protocol/fields.h"

#include <algorithm>

#include "protocol/json.h"

namespace uidspec {
namespace {

// What is left of a path after some steps.
using PathRest = std::span<const std::string>;

constexpr std::string_view kKeysStep = "@keys";

Path split_at_dots(std::string_view text) {
  Path path(1);
  for (const char c : text) {
    if (c == '.') {
      path.emplace_back();
    } else {
      path.back() += c;
    }
  }
  return path;
}

bool is_index(const std::string& step) {
  return !step.empty() && step.find_first_not_of("0123456789") == std::string::npos &&
         (step == "0" || step[0] != '0');
}

std::vector<PathRest> rests_after(const std::vector<PathRest>& paths, const std::string& step) {
  std::vector<PathRest> rests;
  for (const PathRest path : paths) {
    if (path.front() == kKeysStep) continue;
    if (path.front() == "*" || path.front() == step) rests.push_back(path.subspan(1));
  }
  return rests;
}

constexpr const char* kPresent = "present";

bool is_list_of_names(const Json& value) {
  return value.is_array() &&
         std::all_of(value.begin(), value.end(), [](const Json& item) { return item.is_string(); });
}

Json select_paths(const Json& value, const std::vector<PathRest>& paths) {
  const auto has_ended = [](PathRest path) { return path.empty(); };
  if (!value.is_structured() || std::any_of(paths.begin(), paths.end(), has_ended)) return value;
  const bool keeps_keys = std::any_of(paths.begin(), paths.end(),
                                      [](PathRest path) { return path.front() == kKeysStep; });
  if (keeps_keys && value.is_array()) {
    if (!is_list_of_names(value)) return value;
    Json keys = Json::object();
    for (const Json& name : value) keys[name.get<std::string>()] = kPresent;
    return keys;
  }
  Json kept(value.type());
  for (const auto& part : value.items()) {
    const std::vector<PathRest> rests = rests_after(paths, part.key());
    if (keeps_keys) kept[part.key()] = kPresent;
    if (rests.empty()) continue;
    // An item keeps its index: those that are left out before it become null.
    Json& slot = value.is_array() ? kept[std::stoul(part.key())] : kept[part.key()];
    slot = select_paths(part.value(), rests);
  }
  return kept;
}

bool leads_somewhere(const Json& value, PathRest path) {
  if (path.empty() || path.front() == kKeysStep) return true;
  if (!value.is_structured()) return false;
  const auto parts = value.items();
  return std::any_of(parts.begin(), parts.end(), [&](const auto& part) {
    return (path.front() == "*" || path.front() == part.key()) &&
           leads_somewhere(part.value(), path.subspan(1));
  });
}

}  // namespace

ResultShape::ResultShape(std::span<const std::string_view> paths) {
  for (const std::string_view path : paths) paths_.push_back(split_at_dots(path));
}

ResultShape::Place ResultShape::follow(const Path& path) const {
  std::vector<PathRest> open(paths_.begin(), paths_.end());
  std::string field;
  for (std::size_t depth = 0; depth < path.size(); ++depth) {
    const std::string& step = path[depth];
    std::vector<PathRest> next;
    bool starts_again = false;
    for (const PathRest rest : open) {
      if (rest.empty()) continue;
      const std::string& known = rest.front();
      const bool is_name = known != "*" && known != "[]";
      const bool fits = is_name ? known == step : known == "*" || is_index(step);
      if (!fits && step != "*") continue;
      if (fits && is_name) field = step;
      starts_again |= rest.size() > 1 && rest[1] == "^";
      next.push_back(rest.subspan(1));
    }
    if (next.empty()) return {depth, field};
    if (starts_again) next.insert(next.end(), paths_.begin(), paths_.end());
    open = std::move(next);
  }
  const auto goes_on_by_key = [](PathRest rest) {
    return !rest.empty() && rest.front() != "[]" && rest.front() != "^";
  };
  return {path.size(), field, std::any_of(open.begin(), open.end(), goes_on_by_key)};
}

bool ResultShape::has(const Path& path) const { return follow(path).depth == path.size(); }

bool ResultShape::has_object(const Path& path) const { return follow(path).has_keys; }

std::string ResultShape::field_at(const Path& path) const { return follow(path).field; }

tl::expected<ResultParts, std::string> ResultParts::parse(const std::vector<std::string>& paths,
                                                          const ResultShape& shape) {
  if (paths.empty()) return tl::unexpected<std::string>("no path is given, so nothing is compared");
  ResultParts fields;
  for (const std::string& text : paths) {
    Path path = split_at_dots(text);
    const bool fits = path.back() == kKeysStep ? shape.has_object({path.begin(), path.end() - 1})
                                               : shape.has(path);
    if (!fits || std::count(path.begin(), path.end(), "") > 0 ||
        std::count(path.begin(), path.end() - 1, kKeysStep) > 0) {
      return tl::unexpected<std::string>("the result cannot have the path " + dump_json(text));
    }
    fields.paths_.push_back(std::move(path));
  }
  return fields;
}

bool ResultParts::reach(const Json& result) const {
  return std::any_of(paths_.begin(), paths_.end(),
                     [&](const Path& path) { return leads_somewhere(result, path); });
}

Json ResultParts::select(const Json& result) const {
  return select_paths(result, {paths_.begin(), paths_.end()});
}

}  // namespace uidspec
