#include "ops/shrink.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <utility>

#include "uidspec/ids/ranges.h"

#include "protocol/json.h"

namespace uidspec {
namespace {

bool shrink_integer(std::int64_t value, const std::function<bool(std::int64_t)>& offer) {
  const auto simpler = [&](std::int64_t candidate) {
    const bool nearer_zero = std::abs(candidate) < std::abs(value);
    return (nearer_zero || (value < 0 && candidate == -value)) && offer(candidate);
  };
  // A uid is two numbers in one, so its user shrinks apart from its app id.
  const std::int64_t app = value % kPerUserRange;
  if (simpler(0) || simpler(-value) || simpler(app) || simpler(value - app)) return true;
  for (const std::int64_t user : {1, 10}) {
    if (simpler(user * kPerUserRange + app)) return true;
  }
  for (std::int64_t users = value / kPerUserRange / 2; users != 0; users /= 2) {
    if (simpler(value - users * kPerUserRange)) return true;
  }
  for (std::int64_t unit = 10000; unit > 1; unit /= 10) {
    if (simpler(value - value % unit)) return true;
  }
  for (std::int64_t step = value / 2; step != 0; step /= 2) {
    if (simpler(value - step)) return true;
  }
  return false;
}

bool shrink_string(const std::string& text, const Offer& offer) {
  const auto inside_character = [&](std::size_t at) {
    return at < text.size() && (static_cast<unsigned char>(text[at]) & 0xc0) == 0x80;
  };
  const bool dropped = drop_runs(text.size(), [&](std::size_t start, std::size_t count) {
    if (inside_character(start)) return false;
    while (inside_character(start + count)) ++count;
    return offer(std::string(text).erase(start, count));
  });
  if (dropped) return true;
  for (std::size_t at = 0; at < text.size(); ++at) {
    for (const char digit : {'0', '1'}) {
      if (text[at] <= digit || text[at] > '9') continue;
      if (offer(std::string(text).replace(at, 1, 1, digit))) return true;
    }
  }
  return false;
}

// Offers `whole` with its part at `key` made simpler.
template <typename Key>
bool shrink_part(const Json& whole, const Key& key, const Offer& offer) {
  return shrink_json(whole[key], [&](Json&& part) {
    Json candidate = whole;
    candidate[key] = std::move(part);
    return offer(std::move(candidate));
  });
}

bool shrink_array(const Json& array, const Offer& offer) {
  if (offer_without_runs(array, offer)) return true;
  for (std::size_t index = 0; index < array.size(); ++index) {
    if (shrink_part(array, index, offer)) return true;
  }
  return false;
}

bool shrink_object(const Json& object, const Offer& offer) {
  const auto& members = object.get_ref<const Json::object_t&>();
  for (const auto& member : members) {
    Json candidate = object;
    candidate.erase(member.first);
    if (offer(std::move(candidate))) return true;
  }
  return std::any_of(members.begin(), members.end(),
                     [&](const auto& member) { return shrink_part(object, member.first, offer); });
}

}  // namespace

bool drop_runs(std::size_t size, const std::function<bool(std::size_t, std::size_t)>& without,
               std::size_t shortest) {
  for (std::size_t count = size; count >= std::max<std::size_t>(shortest, 1); count /= 2) {
    for (std::size_t start = 0; start < size; start += count) {
      if (without(start, std::min(count, size - start))) return true;
    }
  }
  return false;
}

bool shrink_json(const Json& value, const Offer& offer) {
  if (value.is_object()) return shrink_object(value, offer);
  if (value.is_array()) return shrink_array(value, offer);
  if (value.is_string()) return shrink_string(value.get_ref<const std::string&>(), offer);
  if (value.is_boolean()) return value.get<bool>() && offer(false);
  if (!value.is_number_integer()) return false;
  // The bound keeps every candidate's arithmetic within 64 bits.
  constexpr std::int64_t kBound = std::int64_t{1} << 62;
  return shrink_integer(std::clamp(value.get<std::int64_t>(), -kBound, kBound), offer);
}

}  // namespace uidspec
