// bionic's user and group look-ups: stubs.cpp, and from API 26 grp_pwd.cpp. Each tries the fixed
// names, then `oem_<n>`, then the names of apps:
//
//   u<user>_a<n>[<suffix>]   u<user>_i<n>   u<user>_<fixed name>   all_a<n>
#include "uidspec/names/bionic.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "names/scanner.h"
#include "names/speller.h"
#include "uidspec/ids/ranges.h"
#include "uidspec/names/fixed_ids.h"

namespace uidspec {
namespace bionic {
namespace {

enum class Database { kPasswd, kGroup };

// Before this, users and groups both print `all_aM` for 50000-98999, and neither reads it.
constexpr bool has_shared_group_names(ApiLevel api) { return api >= ApiLevel{23}; }
constexpr bool has_oem_names(ApiLevel api) { return api >= ApiLevel{24}; }
// Before this, `oem_K` counts from 5000.
constexpr bool oem_number_is_the_id(ApiLevel api) { return api >= ApiLevel{26}; }
constexpr bool refuses_unassigned_ranges(ApiLevel api) { return api >= ApiLevel{28}; }
// From this, a group's range holds no users, and few system ids exist outside user 0.
constexpr bool refuses_unused_ids(ApiLevel api) { return api >= ApiLevel{30}; }

// The groups `uN_aM<suffix>`.
struct GroupSuffix {
  std::string_view text;
  IdRange ids;
  ApiLevel since;
};
constexpr std::array kGroupSuffixes{
    GroupSuffix{"_ext_cache", kExternalCacheGids, ApiLevel{30}},
    GroupSuffix{"_ext", kExternalGids, ApiLevel{30}},
    GroupSuffix{"_cache", kCacheGids, ApiLevel{26}},
};

constexpr IdRange kOemIds{2900, 2999};
constexpr IdRange kSecondOemIds{5000, 5999};
constexpr std::uint64_t kLastUserInNames = 1000;
constexpr std::size_t kLongestScanfNumber = 512;

// AID_ISOLATED_START.
constexpr std::uint32_t first_isolated_id(ApiLevel api) {
  return has_app_zygote(api) ? kAppZygoteIsolatedIds.first : kIsolatedIds.first;
}

// The id that `oem_0` would stand for.
constexpr std::uint32_t oem_base(ApiLevel api) {
  return oem_number_is_the_id(api) ? 0 : kSecondOemIds.first;
}

// is_oem_id.
constexpr bool is_oem_id(NativeId id, ApiLevel api) {
  if (!has_oem_names(api)) return false;
  return (oem_number_is_the_id(api) && kOemIds.contains(id.value)) ||
         kSecondOemIds.contains(id.value);
}

// platform_id_secondary_user_allowed: the package manager's built-in shared users.
bool platform_id_secondary_user_allowed(std::uint32_t app) {
  constexpr std::array<std::uint32_t, 8> kAllowed{1000, 1001, 1002, 1007, 1027, 1068, 1073, 2000};
  return std::find(kAllowed.begin(), kAllowed.end(), app) != kAllowed.end();
}

// is_valid_app_id.
bool is_valid_app_id(NativeId id, Database database, ApiLevel api) {
  if (!refuses_unassigned_ranges(api)) return true;
  const std::uint32_t app = id.value % kPerUserRange;
  if (app < kApplicationIds.first) {
    return !refuses_unused_ids(api) || platform_id_secondary_user_allowed(app);
  }
  if (refuses_unused_ids(api) && kSharedGids.contains(app) && app != id.value) return false;
  if (kApplicationIds.contains(app) || app >= first_isolated_id(api)) return true;
  constexpr IdRange kGroupsOfApps{kCacheGids.first, kSharedGids.last};
  return kGroupsOfApps.contains(app) && (database == Database::kGroup || !refuses_unused_ids(api));
}

// The test at the top of app_id_to_passwd and app_id_to_group.
bool has_app_name(NativeId id, Database database, ApiLevel api) {
  return id.value >= kApplicationIds.first && is_valid_app_id(id, database, api);
}

// print_app_name_from_uid and print_app_name_from_gid.
Name print_app_name(NativeId id, Database database, ApiLevel api) {
  const std::uint32_t app = id.value % kPerUserRange;
  const std::uint32_t user = id.value / kPerUserRange;
  if (app >= first_isolated_id(api)) return spell("u", user, "_i", app - first_isolated_id(api));
  const bool is_shared_gid = has_shared_group_names(api)
                                 ? database == Database::kGroup && kSharedGids.contains(app)
                                 : app >= kSharedGids.first;
  if (user == 0 && is_shared_gid) return spell("all_a", app - kSharedGids.first);
  if (database == Database::kGroup) {
    for (const GroupSuffix& suffix : kGroupSuffixes) {
      if (api >= suffix.since && suffix.ids.contains(app)) {
        return spell("u", user, "_a", app - suffix.ids.first, suffix.text);
      }
    }
  }
  if (app < kApplicationIds.first) {
    const FixedId* fixed = find_fixed_id(NativeId{app}, api);
    return fixed ? spell("u", user, "_", fixed->name) : Name{};  // bionic writes nothing.
  }
  return spell("u", user, "_a", app - kApplicationIds.first);
}

// getpwuid and getgrgid.
std::optional<Name> name_of(NativeId id, Database database, ApiLevel api) {
  if (const FixedId* fixed = find_fixed_id(id, api)) return spell(fixed->name);
  if (is_oem_id(id, api)) return spell("oem_", id.value - oem_base(api));
  if (has_app_name(id, database, api)) return print_app_name(id, database, api);
  return std::nullopt;
}

// app_id_from_name. It computes in a 64-bit unsigned long and checks only the result, so a number
// need not lie in its own range and a sum may wrap.
std::optional<NativeId> app_id_from_name(std::string_view text, Database database, ApiLevel api) {
  NameScanner name(text);
  const bool is_group = database == Database::kGroup;
  const bool is_shared_gid = is_group && has_shared_group_names(api) && name.take("all");
  const std::optional<std::uint64_t> user = is_shared_gid ? 0 : name.take_number_after("u");
  if (!user || !name.take("_")) return std::nullopt;

  std::uint64_t app = 0;
  if (const auto number = name.take_number_after("a")) {
    if (is_shared_gid) {
      app = *number + kSharedGids.first;
      if (app > kSharedGids.last) return std::nullopt;
    } else {
      app = *number + kApplicationIds.first;
      for (const GroupSuffix& suffix : kGroupSuffixes) {
        if (is_group && api >= suffix.since && name.take_rest(suffix.text)) {
          app = *number + suffix.ids.first;
        }
      }
    }
  } else if (const auto isolated = name.take_number_after("i")) {
    app = *isolated + first_isolated_id(api);
  } else if (const FixedId* fixed = find_fixed_id(name.rest(), api)) {
    app = fixed->id.value;
    name.take(fixed->name);
  } else {
    return std::nullopt;
  }

  if (!name.rest().empty() || *user > kLastUserInNames || app >= kPerUserRange) return std::nullopt;
  return NativeId{static_cast<std::uint32_t>(*user * kPerUserRange + app)};
}

// scanf's %u: white space, a sign and digits, cut to 32 bits; anything may follow.
std::optional<std::uint32_t> scan_unsigned(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n\v\f\r"), text.size()));
  NameScanner number(text.substr(0, kLongestScanfNumber));
  if (const auto n = number.take_number_after("-")) {
    return static_cast<std::uint32_t>(*n == NameScanner::kOverflow ? *n : -*n);
  }
  number.take("+");
  return number.take_number();
}

// oem_id_from_name.
std::optional<NativeId> oem_id_from_name(std::string_view text, ApiLevel api) {
  NameScanner name(text);
  if (!name.take("oem_")) return std::nullopt;
  const auto number = scan_unsigned(name.rest());
  if (!number) return std::nullopt;
  const NativeId id{*number + oem_base(api)};
  if (!is_oem_id(id, api)) return std::nullopt;
  return id;
}

// getpwnam and getgrnam.
std::optional<NativeId> id_of(std::string_view name, Database database, ApiLevel api) {
  if (const FixedId* fixed = find_fixed_id(name, api)) return fixed->id;
  if (const auto oem = oem_id_from_name(name, api)) return oem;
  const auto id = app_id_from_name(name, database, api);
  if (id && has_app_name(*id, database, api)) return id;
  return std::nullopt;
}

}  // namespace
}  // namespace bionic

std::optional<Name> getpwuid(NativeId id, ApiLevel api) {
  return bionic::name_of(id, bionic::Database::kPasswd, api);
}

std::optional<Name> getgrgid(NativeId id, ApiLevel api) {
  return bionic::name_of(id, bionic::Database::kGroup, api);
}

std::optional<NativeId> getpwnam(std::string_view name, ApiLevel api) {
  return bionic::id_of(name, bionic::Database::kPasswd, api);
}

std::optional<NativeId> getgrnam(std::string_view name, ApiLevel api) {
  return bionic::id_of(name, bionic::Database::kGroup, api);
}

}  // namespace uidspec
