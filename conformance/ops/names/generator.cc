#include "ops/names/generator.h"

#include <cctype>

#include "ops/ids/generator.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/fixed_ids.h"
#include "uidspec/names/framework.h"

namespace uidspec::gen {
namespace {

ApiLevel mostly_this_level(Random& random, ApiLevel api) {
  if (!random.one_in(4)) return api;
  return ApiLevel{random.between(kFirstApi.value, kLastApi.value)};
}

std::string name_number(Random& random, std::int32_t value) {
  if (!random.one_in(4)) return std::to_string(value);
  return near_miss_number(random, value);
}

std::string user_number(Random& random) {
  const UserId user = any_user(random);
  return name_number(random, user.value);
}

// A number as it follows a letter in a name: at the edge of its own range or of another one.
std::string name_offset(Random& random) {
  const std::int32_t app = app_id_in_range(random).value;
  const std::int32_t offset = random.pick({app % 10000, app % 1000, app, app - 10000});
  return name_number(random, offset);
}

// `name`, now and then with one slip. It is cut only between ASCII characters.
std::string with_slip(Random& random, std::string name) {
  if (!random.one_in(3)) return name;
  const std::size_t at = random.below(name.size() + 1);
  const bool ascii = at == name.size() || static_cast<unsigned char>(name[at]) < 0x80;
  if (!ascii) return name;
  switch (random.below(5)) {
    case 0:
      return name + random.pick({" ", "\n", "\r", "x", "_", "0", "_cache", "\u00a0"});
    case 1: {
      const std::size_t place = random.one_in(2) ? 0 : at;
      return name.insert(place, random.pick({" ", "_", "-", "+", "0", "x"}));
    }
    case 2:
      return name.erase(at, 1);
    case 3:
      return name.substr(0, at);
    default:
      if (at < name.size()) name[at] = static_cast<char>(std::toupper(name[at]));
      return name;
  }
}

std::string printed_by_bionic(Random& random, ApiLevel api) {
  const NativeId id{static_cast<std::uint32_t>(any_uid(random).value)};
  const auto name = random.one_in(2) ? getgrgid(id, api) : getpwuid(id, api);
  return name ? std::string(name->view()) : std::to_string(id.value);
}

}  // namespace

std::string bionic_name(Random& random, ApiLevel api) {
  std::string name;
  switch (random.below(8)) {
    case 0:
    case 1: {
      const ApiLevel level = mostly_this_level(random, api);
      name = printed_by_bionic(random, level);
      break;
    }
    case 2:
      name = random.pick(fixed_ids()).name;
      break;
    case 3:
      name = "oem_" + name_offset(random);
      break;
    case 4:
      name = format_uid(any_uid(random), api).view();
      break;
    default:
      name = "all";
      if (!random.one_in(6)) name = "u" + user_number(random);
      if (random.one_in(3)) {
        name.append("_").append(random.pick(fixed_ids()).name);
      } else {
        name += random.pick({"_a", "_a", "_a", "_i", "_i", "_s", "_ai"});
        name += name_offset(random);
        name += random.pick({"", "", "", "", "_cache", "_ext", "_ext_cache", "_cache_ext"});
      }
  }
  return with_slip(random, name);
}

std::string framework_name(Random& random, ApiLevel api) {
  std::string name;
  if (random.one_in(3)) {
    name = "u" + user_number(random);
    name += random.pick({"a", "i", "ai", "s", "_a"});
    name += name_offset(random);
  } else if (random.one_in(8)) {
    const Uid uid = any_uid(random);
    name = near_miss_number(random, uid.value);
  } else if (random.one_in(8)) {
    name = printed_by_bionic(random, api);
  } else {
    const ApiLevel level = mostly_this_level(random, api);
    name = format_uid(any_uid(random), level).view();
  }
  return with_slip(random, name);
}

std::string user_arg(Random& random) {
  if (!random.one_in(3)) return user_number(random);
  const char* word = random.pick({"current", "cur", "all"});
  return with_slip(random, word);
}

}  // namespace uidspec::gen
