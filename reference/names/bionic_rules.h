// What bionic's printer and decoder have in common (stubs.cpp, from API 26 grp_pwd.cpp): which
// ids have names on which level.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "uidspec/ids/ranges.h"

namespace uidspec::bionic {

enum class Database { kPasswd, kGroup };

// Before this, users and groups both print `all_aM` for 50000-98999, and neither reads it.
constexpr bool has_shared_group_names(ApiLevel api) { return api >= ApiLevel{23}; }
constexpr bool has_oem_names(ApiLevel api) { return api >= ApiLevel{24}; }
// Before this, `oem_K` counts from 5000.
constexpr bool oem_number_is_the_id(ApiLevel api) { return api >= ApiLevel{26}; }
constexpr bool refuses_unassigned_ranges(ApiLevel api) { return api >= ApiLevel{28}; }
constexpr bool has_separate_user_and_group_ranges(ApiLevel api) { return api >= ApiLevel{30}; }

// The groups `uN_aM<suffix>`.
struct GroupSuffix {
  std::string_view text;
  IdRange ids;
  ApiLevel since;
};
inline constexpr std::array kGroupSuffixes{
    GroupSuffix{"_cache", kCacheGids, ApiLevel{26}},
    GroupSuffix{"_ext", kExternalGids, ApiLevel{30}},
    GroupSuffix{"_ext_cache", kExternalCacheGids, ApiLevel{30}},
};

inline constexpr IdRange kOemIds{2900, 2999};
inline constexpr IdRange kSecondOemIds{5000, 5999};

// AID_ISOLATED_START.
constexpr std::uint32_t first_isolated_id(ApiLevel api) {
  return has_app_zygote(api) ? kAppZygoteIsolatedIds.first : kIsolatedIds.first;
}

// is_oem_id.
constexpr bool is_oem_id(NativeId id, ApiLevel api) {
  return has_oem_names(api) && (kSecondOemIds.contains(id.value) ||
                                (oem_number_is_the_id(api) && kOemIds.contains(id.value)));
}

// The id that `oem_0` would stand for.
constexpr std::uint32_t oem_base(ApiLevel api) {
  return oem_number_is_the_id(api) ? 0 : kSecondOemIds.first;
}

// platform_id_secondary_user_allowed: the package manager's built-in shared users.
inline constexpr std::array<std::uint32_t, 8> kIdsOfEveryUser{1000, 1001, 1002, 1007,
                                                              1027, 1068, 1073, 2000};
constexpr bool exists_in_every_user(std::uint32_t app) {
  // Counting has no branch to mispredict, as finding does.
  return std::count(kIdsOfEveryUser.begin(), kIdsOfEveryUser.end(), app) != 0;
}

// is_valid_app_id, with its callers' test: whether `id` exists under a `u` or `all` name.
constexpr bool has_app_name(NativeId id, Database database, ApiLevel api) {
  if (id.value < kApplicationIds.first) return false;
  const std::uint32_t app = id.value % kPerUserRange;
  if (kApplicationIds.contains(app) || app >= first_isolated_id(api)) return true;
  if (!refuses_unassigned_ranges(api)) return true;
  if (!has_separate_user_and_group_ranges(api)) return app <= kSharedGids.last;
  if (app < kApplicationIds.first) return exists_in_every_user(app);
  return database == Database::kGroup &&
         (app < kSharedGids.first || kSharedGids.contains(id.value));
}

}  // namespace uidspec::bionic
