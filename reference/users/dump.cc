#include "users/dump.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <iterator>
#include <limits>
#include <utility>

namespace uidspec::users {
namespace {

// TimeUtils.formatDuration. A unit is split off only from more than one of it, so a whole minute
// is "+60s0ms". The seconds are a Java int.
std::string format_duration(Millis duration) {
  if (duration == 0) return "0";
  constexpr std::pair<Millis, char> kUnits[] = {{86400, 'd'}, {3600, 'h'}, {60, 'm'}};
  Millis seconds = std::min<Millis>(duration / 1000, std::numeric_limits<std::int32_t>::max());
  std::string fields;
  const auto add_field = [&fields](Millis amount, char unit) {
    if (amount != 0 || !fields.empty()) fields += std::to_string(amount) + unit;
  };
  for (const auto& [length, unit] : kUnits) {
    const Millis amount = seconds > length ? seconds / length : 0;
    add_field(amount, unit);
    seconds -= amount * length;
  }
  add_field(seconds, 's');
  return "+" + fields + std::to_string(duration % 1000) + "ms";
}

std::string time_ago(Millis time, Millis now) {
  return time == 0 ? "<unknown>" : format_duration(now - time) + " ago";
}

}  // namespace

std::string describe_user(UserId id, const std::optional<std::string>& name, std::int32_t flags) {
  char hex[2 * sizeof flags];
  char* end = std::to_chars(hex, std::end(hex), static_cast<std::uint32_t>(flags), 16).ptr;
  return "UserInfo{" + std::to_string(id.value) + ":" + name.value_or("null") + ":" +
         std::string(hex, end) + "}";
}

std::string dump_users(const std::map<UserId, UserInfo>& users, Millis now) {
  std::string text = "Users:\n";
  for (const auto& [id, user] : users) {
    text += "  " + describe_user(id, user.name, user.flags) +
            " serialNo=" + std::to_string(user.serial);
    if (user.partial) text += " <removing>  <partial>";
    text += "\n    Created: " + time_ago(user.created, now);
    text += "\n    Last logged in: " + time_ago(user.last_logged_in, now) + "\n";
  }
  return text;
}

}  // namespace uidspec::users
