#include "uidspec/ids/user_handle.h"

#include <cstdint>
#include <string>

namespace uidspec {
namespace {

constexpr Gid kNoAppGid{-1};
constexpr std::int32_t kSharedGidOffset = kSharedGids.first - kApplicationIds.first;
constexpr std::int32_t kCacheGidOffset = kCacheGids.first - kApplicationIds.first;

constexpr bool returns_minus_one_for_unshared_gid(ApiLevel api) { return api >= ApiLevel{24}; }
constexpr bool checks_app_id_of_gids(ApiLevel api) { return api >= ApiLevel{28}; }
constexpr bool keeps_negative_app_id(ApiLevel api) { return api >= ApiLevel{34}; }

// user * 100000 + app % 100000 in Java's wrapping arithmetic.
std::int32_t join_ids(UserId user, std::int32_t app) {
  return static_cast<std::int32_t>(std::int64_t{user.value} * kPerUserRange + app % kPerUserRange);
}

}  // namespace

Uid get_uid(UserId user, AppId app, ApiLevel api) {
  if (keeps_negative_app_id(api) && app.value < 0) return Uid{app.value};
  return Uid{join_ids(user, app.value)};
}

bool is_same_user(Uid a, Uid b) { return get_user_id(a) == get_user_id(b); }

bool is_same_app(Uid a, Uid b) { return get_app_id(a) == get_app_id(b); }

bool is_app(Uid uid) { return kApplicationIds.contains(get_app_id(uid).value); }

bool is_core(Uid uid) { return uid.value >= 0 && get_app_id(uid).value < kApplicationIds.first; }

bool is_isolated(Uid uid, ApiLevel api) {
  const std::int32_t app = get_app_id(uid).value;
  return kIsolatedIds.contains(app) || (has_app_zygote(api) && kAppZygoteIsolatedIds.contains(app));
}

Gid get_user_gid(UserId user) { return Gid{join_ids(user, kEverybodyAppId.value)}; }

Gid get_shared_app_gid(Uid uid, ApiLevel api) {
  const std::int32_t app = get_app_id(uid).value;
  if (!checks_app_id_of_gids(api) || is_app(uid)) return Gid{app + kSharedGidOffset};
  if (app >= 0 && app < kApplicationIds.first) return Gid{app};
  return kNoAppGid;
}

Result<AppId> get_app_id_from_shared_app_gid(Gid gid, ApiLevel api) {
  const std::int32_t in_user = gid.value % kPerUserRange;
  const std::int32_t app = in_user - kSharedGidOffset;
  if (returns_minus_one_for_unshared_gid(api)) {
    return AppId{app >= 0 && app < kSharedGids.first ? app : -1};
  }
  if (!kSharedGids.contains(in_user)) {
    return android_throws(ErrorCode::kIllegalArgument,
                          std::to_string(gid.value) + " is not a shared app gid");
  }
  return AppId{app};
}

Gid get_cache_app_gid(Uid uid, ApiLevel api) {
  const std::int32_t gid = get_app_id(uid).value + kCacheGidOffset;
  if (!checks_app_id_of_gids(api)) return Gid{gid};
  return is_app(uid) ? Gid{join_ids(get_user_id(uid), gid)} : kNoAppGid;
}

}  // namespace uidspec
