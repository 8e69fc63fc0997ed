// The names that devices have, each with the level that brought it.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "device/device.h"

namespace uidspec::device {

struct DatedName {
  int first_api;
  std::string_view name;
};

// Each gives the names that `api` has, oldest first.
std::span<const DatedName> install_permissions(ApiLevel api);
std::span<const DatedName> runtime_permissions(ApiLevel api);
std::span<const DatedName> restriction_keys(ApiLevel api);  // Those that Android stores.

struct PlatformSharedUser {
  int first_api;
  std::string_view name;
  std::int32_t app_id;
};

// Those that PackageManagerService's constructor adds.
std::span<const PlatformSharedUser> platform_shared_users(ApiLevel api);

struct UserKind {
  int first_api;
  UserType type;
  std::string_view name;  // From API 30, after "android.os.usertype.": "profile.MANAGED".
  std::int32_t flags;     // Those that every level gives it.
  bool is_profile;
};

std::span<const UserKind> user_kinds(ApiLevel api);  // The first is that of user 0.
const UserKind& kind_of(UserType type);

// The flags of an initialised user of this type.
std::int32_t usual_flags(UserType type, ApiLevel api);

// Valid names. One is often the start of another, which catches a lookup by prefix.
std::string any_package_name(gen::Random& random);

// With colons, braces, markup, CJK or emoji, but on one line.
std::string_view any_user_name(gen::Random& random);

}  // namespace uidspec::device
