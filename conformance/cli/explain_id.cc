#include <fmt/core.h>

#include <charconv>
#include <functional>
#include <map>

#include "cli/explain.h"
#include "protocol/printable.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

std::string kind_of_id(std::int32_t app, ApiLevel api) {
  if (app < kApplicationIds.first) return "a system id";
  if (kApplicationIds.contains(app)) return "an installed app or a shared user";
  if (is_isolated(Uid{app}, api)) {
    return kIsolatedIds.contains(app) ? "an isolated process"
                                      : "an isolated child of an app zygote";
  }
  const std::int32_t owner = kApplicationIds.first + app % 10000;
  if (kSharedGids.contains(app)) return fmt::format("the shared group of app id {}", owner);
  if (api < ApiLevel{26} || app > kSharedGids.last) return "in no range that Android hands out";
  if (kCacheGids.contains(app)) {
    return fmt::format("the cache group{} of app id {}",
                       api >= ApiLevel{33} ? " or SDK sandbox" : "", owner);
  }
  return fmt::format("the external {} group of app id {}",
                     kExternalGids.contains(app) ? "storage" : "cache", owner);
}

// One line for each run of levels on which `describe` says the same.
std::string rows_by_level(std::string_view label, Levels levels,
                          const std::function<std::string(ApiLevel)>& describe) {
  std::string out;
  for (int first = levels.first, last = 0; first <= levels.last; first = last + 1) {
    const std::string text = describe(ApiLevel{first});
    for (last = first; last < levels.last && describe(ApiLevel{last + 1}) == text;) ++last;
    out += fmt::format("  {:<13} API {:<6} {}\n", out.empty() ? label : "",
                       to_string(Levels{first, last}), text);
  }
  return out;
}

std::string name_or_none(const std::optional<Name>& name) {
  return !name                  ? "(none)"
         : name->view().empty() ? "(found, but nameless)"
                                : std::string(name->view());
}

std::string describe_id(NativeId id, Levels levels) {
  const auto app = static_cast<std::int32_t>(id.value % kPerUserRange);
  const Uid uid{static_cast<std::int32_t>(id.value)};
  return fmt::format("uid {} is app id {} in user {}\n", id.value, app, id.value / kPerUserRange) +
         rows_by_level("kind", levels, [&](ApiLevel api) { return kind_of_id(app, api); }) +
         rows_by_level("framework", levels & Levels{18},
                       [&](ApiLevel api) { return name_or_none(format_uid(uid, api)); }) +
         rows_by_level("bionic user", levels,
                       [&](ApiLevel api) { return name_or_none(getpwuid(id, api)); }) +
         rows_by_level("bionic group", levels,
                       [&](ApiLevel api) { return name_or_none(getgrgid(id, api)); });
}

std::string describe_negative(std::int64_t number) {
  const char* meaning =
      number == kUserAll.value       ? "USER_ALL: every user"
      : number == kUserCurrent.value ? "USER_CURRENT: the foreground user"
      : number == kUserCurrentOrSelf.value
          ? "USER_CURRENT_OR_SELF: the foreground user if permitted, else the caller's"
      : number == kUserNull.value ? "USER_NULL: no user"
                                  : "not a special one either";
  return fmt::format("{} is no uid of a process. As a user id it is {}.\n", number, meaning);
}

}  // namespace

std::optional<std::string> explain_id(std::string_view text, Levels levels) {
  std::int64_t number = 0;
  const auto read = std::from_chars(text.data(), text.data() + text.size(), number);
  if (read.ec == std::errc{} && read.ptr == text.data() + text.size()) {
    if (number > UINT32_MAX || number < INT32_MIN) return std::nullopt;
    if (number < 0) return describe_negative(number);
    return describe_id(NativeId{static_cast<std::uint32_t>(number)}, levels);
  }

  // A name may stand for different ids on different levels.
  std::map<std::pair<NativeId, std::string_view>, LevelSet> meanings;
  for (int level = levels.first; level <= levels.last; ++level) {
    const ApiLevel api{level};
    if (const auto uid = parse_formatted_uid(text, api); uid && level >= 18) {
      meanings[{NativeId{static_cast<std::uint32_t>(uid->value)}, "the framework's name"}].set(
          level);
    } else if (const auto user = getpwnam(text, api)) {
      meanings[{*user, "bionic's name"}].set(level);
    } else if (const auto group = getgrnam(text, api)) {
      meanings[{*group, "bionic's group name"}].set(level);
    }
  }
  std::string out;
  for (const auto& [meaning, on] : meanings) {
    const std::vector<Levels> ranges = to_ranges(on);
    out += fmt::format("{}On API {}, {} is {} for {}.\n", out.empty() ? "" : "\n", to_string(on),
                       printable(text), meaning.second, meaning.first.value);
    out += describe_id(meaning.first, {ranges.front().first, ranges.back().last});
  }
  if (out.empty()) return std::nullopt;
  return out;
}

}  // namespace uidspec
