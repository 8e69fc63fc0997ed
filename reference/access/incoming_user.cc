#include "uidspec/access/incoming_user.h"

#include <algorithm>
#include <string>

#include "uidspec/access/component_permission.h"
#include "uidspec/access/user_arg.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

// Before this, special users are resolved after the permission check instead of ahead of it.
constexpr bool resolves_user_first(ApiLevel api) { return api >= ApiLevel{21}; }
constexpr bool restricts_shell(ApiLevel api) { return api >= ApiLevel{21}; }
constexpr bool user_is_in_its_own_group(ApiLevel api) { return api >= ApiLevel{25}; }
constexpr bool trusts_recents(ApiLevel api) { return api >= ApiLevel{28}; }
constexpr bool denial_names_uid(ApiLevel api) { return api >= ApiLevel{29}; }
constexpr bool trusts_recents_in_background(ApiLevel api) { return api >= ApiLevel{30}; }
constexpr bool denial_names_only_what_helps(ApiLevel api) { return api >= ApiLevel{30}; }

bool lists_user(const std::vector<UserId>& users, UserId user) {
  return std::find(users.begin(), users.end(), user) != users.end();
}

// unsafeConvertIncomingUser.
UserId resolve_user(UserId user, const DeviceUsers& device) {
  return user == kUserCurrent || user == kUserCurrentOrSelf ? device.current_user : user;
}

// isSameProfileGroup.
bool is_same_profile_group(UserId a, UserId b, const DeviceUsers& device, ApiLevel api) {
  if (a == b && user_is_in_its_own_group(api)) return true;
  return std::any_of(device.profile_groups.begin(), device.profile_groups.end(),
                     [&](const std::vector<UserId>& group) {
                       return lists_user(group, a) && lists_user(group, b);
                     });
}

bool across_users_suffices(AllowMode mode, bool same_group) {
  if (mode == AllowMode::kFullOnly) return false;
  return mode == AllowMode::kNonFull || mode == AllowMode::kProfilesOrNonFull || same_group;
}

// canInteractWithAcrossProfilesPermission.
bool across_profiles_suffices(AllowMode mode, bool same_group) {
  return same_group &&
         (mode == AllowMode::kProfilesInProfile || mode == AllowMode::kProfilesOrNonFull);
}

bool may_cross(const IncomingCaller& caller, AllowMode mode, bool same_group,
               const DeviceUsers& device, ApiLevel api) {
  if (caller.is_recents && same_group && trusts_recents(api) &&
      (trusts_recents_in_background(api) || get_user_id(caller.uid) == device.current_user)) {
    return true;
  }
  const auto holds = [&](bool granted) {
    return check_component_permission(caller.uid, granted, api);
  };
  if (holds(caller.grants.users_full)) return true;
  if (across_users_suffices(mode, same_group) && holds(caller.grants.users)) return true;
  return across_profiles_suffices(mode, same_group) && holds(caller.grants.profiles);
}

std::string denial_text(Uid uid, const IncomingRequest& request, bool same_group, ApiLevel api) {
  std::string text = "Permission Denial: ";
  text += request.name;
  if (request.caller_package) text.append(" from ").append(*request.caller_package);
  text += " asks to run as user " + std::to_string(request.user.value) + " but is calling from ";
  if (denial_names_uid(api)) {
    text.append("uid ").append(format_uid(uid, api).view());
  } else {
    text += "user " + std::to_string(get_user_id(uid).value);
  }
  text += "; this requires android.permission.INTERACT_ACROSS_USERS_FULL";
  if (across_users_suffices(request.mode, same_group || !denial_names_only_what_helps(api))) {
    text += " or android.permission.INTERACT_ACROSS_USERS";
  }
  if (across_profiles_suffices(request.mode, same_group)) {
    text += " or android.permission.INTERACT_ACROSS_PROFILES";
  }
  return text;
}

}  // namespace

bool has_allow_mode(AllowMode mode, ApiLevel api) {
  if (mode == AllowMode::kNonFullInProfile) return api >= ApiLevel{21};
  if (mode == AllowMode::kProfilesInProfile) return api >= ApiLevel{30} && api <= ApiLevel{32};
  if (mode == AllowMode::kProfilesOrNonFull) return api >= ApiLevel{33};
  return true;
}

Result<UserId> handle_incoming_user(const IncomingCaller& caller, const IncomingRequest& request,
                                    const DeviceUsers& device, ApiLevel api) {
  if (!has_allow_mode(request.mode, api)) {
    return fail(ErrorCode::kIllegalArgument, "this API level has no such allow mode");
  }
  const UserId calling_user = get_user_id(caller.uid);
  if (request.user == calling_user) return calling_user;

  UserId target = resolve_user(request.user, device);
  const bool same_group = is_same_profile_group(calling_user, target, device, api);
  if (!may_cross(caller, request.mode, same_group, device, api)) {
    if (request.user != kUserCurrentOrSelf) {
      return android_throws(ErrorCode::kSecurity,
                            denial_text(caller.uid, request, same_group, api));
    }
    target = resolves_user_first(api) ? calling_user : resolve_user(calling_user, device);
  }
  if (target < kUserSystem) {
    if (request.allow_all) return target;
    return android_throws(ErrorCode::kIllegalArgument,
                          "Call does not support special user #" + std::to_string(target.value));
  }
  if (caller.uid == kShellUid && restricts_shell(api) &&
      lists_user(device.debugging_restricted, target)) {
    return android_throws(ErrorCode::kSecurity, "Shell does not have permission to access user " +
                                                    std::to_string(target.value));
  }
  return target;
}

Result<UserId> am_start(const IncomingCaller& caller, std::optional<std::string_view> user_arg,
                        const DeviceUsers& device, ApiLevel api) {
  Result<UserId> user = user_arg ? parse_user_arg(*user_arg, api) : kUserCurrent;
  if (!user) return user;
  if (*user == kUserAll) return fail(ErrorCode::kUsage, "am start does not take the user 'all'");
  // enforceNotIsolatedCaller.
  if (is_isolated(caller.uid, api)) {
    return android_throws(ErrorCode::kSecurity,
                          "Isolated process not allowed to call startActivity");
  }
  return handle_incoming_user(caller, {.user = *user}, device, api);
}

}  // namespace uidspec
