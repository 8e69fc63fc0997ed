#include "users/user_type_rules.h"

#include <utility>

namespace uidspec::user_types {
namespace {

using Limit = TypeDetails::Limit;

// The two system types can be named but never created, since their flags have SYSTEM.
constexpr int kAlways = kFirstUserTypesApi.value;
constexpr TypeDetails kTypes[] = {
    {UserType::kSecondary, "full.SECONDARY", kAlways, users::kFlagFull},
    {UserType::kDemo, "full.DEMO", kAlways, users::kFlagFull | users::kFlagDemo},
    {UserType::kGuest, "full.GUEST", kAlways, users::kFlagFull | users::kFlagGuest,
     Limit::kOnePerDevice},
    {UserType::kRestricted, "full.RESTRICTED", kAlways, users::kFlagFull | users::kFlagRestricted},
    {UserType::kManaged, "profile.MANAGED", kAlways,
     users::kFlagProfile | users::kFlagManagedProfile, Limit::kOnePerParent, kNoAddManagedProfile},
    {UserType::kClone, "profile.CLONE", 31, users::kFlagProfile, Limit::kOnePerParent,
     kNoAddCloneProfile},
    {UserType::kPrivate, "profile.PRIVATE", 35, users::kFlagProfile, Limit::kOnePerParent,
     kNoAddPrivateProfile},
    {UserType::kCommunal, "profile.COMMUNAL", 35, users::kFlagProfile, Limit::kOnePerDevice},
    {UserType::kSupervising, "profile.SUPERVISING", 36, users::kFlagProfile},
    {UserType::kSystem, "full.SYSTEM", kAlways, users::kFlagSystem | users::kFlagFull},
    {UserType::kHeadlessSystem, "system.HEADLESS", kAlways, users::kFlagSystem},
};

// Each key with its first level.
constexpr std::pair<std::string_view, int> kRestrictionKeys[] = {
    {kNoAddUser, kAlways},      {kNoAddManagedProfile, kAlways},
    {kNoRemoveUser, kAlways},   {kNoRemoveManagedProfile, kAlways},
    {kNoAddCloneProfile, 33},   {kNoGrantAdmin, 34},
    {kNoAddPrivateProfile, 35},
};

}  // namespace

std::string_view valid_restriction(std::string_view key, ApiLevel api) {
  for (const auto& [known, first_api] : kRestrictionKeys) {
    if (known == key && api.value >= first_api) return known;
  }
  return {};
}

bool knows_restriction(std::string_view key, ApiLevel api) {
  return !valid_restriction(key, api).empty();
}

const TypeDetails* find_type(std::string_view name, ApiLevel api) {
  for (const TypeDetails& type : kTypes) {
    if (type.name == name && api.value >= type.first_api) return &type;
  }
  return nullptr;
}

std::string_view name_of(UserType type) {
  for (const TypeDetails& details : kTypes) {
    if (details.type == type) return details.name;
  }
  return {};
}

std::int32_t default_flags(const TypeDetails& type, const DeviceConfig& config) {
  const bool is_ephemeral = type.type == UserType::kGuest && config.ephemeral_guests;
  return is_ephemeral ? type.flags | users::kFlagEphemeral : type.flags;
}

bool is_enabled(UserType type, const DeviceConfig& config) {
  if (type == UserType::kPrivate) return !config.low_ram;
  if (type == UserType::kCommunal) return config.communal;
  return type != UserType::kSupervising;  // Behind a feature flag that is off in Android 16.
}

}  // namespace uidspec::user_types
