#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "drawn.h"
#include "identity/any_level.h"
#include "ops/access/generator.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec {
namespace gen {

// How RapidCheck shows a counterexample.
std::ostream& operator<<(std::ostream& out, const IncomingCall& call) {
  const CrossUserGrants& grants = call.caller.grants;
  out << "uid " << call.caller.uid.value << " (users " << grants.users << ", full "
      << grants.users_full << ", profiles " << grants.profiles << ", recents "
      << call.caller.is_recents << ") asks for " << call.request.user.value << " in mode "
      << static_cast<int>(call.request.mode) << ", allow_all " << call.request.allow_all
      << "; current user " << call.device.current_user.value << "; restricted";
  for (const UserId user : call.device.debugging_restricted) out << ' ' << user.value;
  for (const auto& group : call.device.profile_groups) {
    out << "; group";
    for (const UserId user : group) out << ' ' << user.value;
  }
  return out;
}

}  // namespace gen
namespace {

std::vector<gen::IncomingCall> calls_on(ApiLevel api) {
  const auto call = drawn([api](gen::Random& random) { return gen::incoming_call(random, api); });
  return *rc::gen::container<std::vector<gen::IncomingCall>>(call);
}

Result<UserId> outcome_of(const gen::IncomingCall& call, ApiLevel api) {
  return handle_incoming_user(call.caller, call.request, call.device, api);
}

bool share_a_group(const DeviceUsers& device, UserId a, UserId b) {
  return std::any_of(device.profile_groups.begin(), device.profile_groups.end(),
                     [&](const auto& users) {
                       return std::count(users.begin(), users.end(), a) > 0 &&
                              std::count(users.begin(), users.end(), b) > 0;
                     });
}

// Every reason for which a caller may reach `target`, which is not its own user.
bool has_stated_reason(const gen::IncomingCall& call, UserId target, ApiLevel api) {
  const auto& [uid, grants, is_recents] = call.caller;
  const AllowMode mode = call.request.mode;
  const std::int32_t privileged = api >= ApiLevel{23} ? get_app_id(uid).value : uid.value;
  const bool in_group = share_a_group(call.device, get_user_id(uid), target);
  if (privileged == 0 || privileged == 1000) return true;
  if (is_recents && in_group && api >= ApiLevel{28}) return true;
  // Until API 20, the "user" -2 of a negative uid is taken for USER_CURRENT when -3 falls back.
  if (api < ApiLevel{21} && get_user_id(uid) == kUserCurrent &&
      call.request.user == kUserCurrentOrSelf) {
    return true;
  }
  if (is_isolated(uid, api)) return false;
  switch (mode) {
    case AllowMode::kFullOnly:
      return grants.users_full;
    case AllowMode::kNonFull:
      return grants.users_full || grants.users;
    case AllowMode::kNonFullInProfile:
      return grants.users_full || (grants.users && in_group);
    case AllowMode::kProfilesInProfile:
      return grants.users_full || ((grants.users || grants.profiles) && in_group);
    case AllowMode::kProfilesOrNonFull:
      return grants.users_full || grants.users || (grants.profiles && in_group);
  }
  return false;
}

RC_GTEST_PROP(IncomingUser, CrossesUsersOnlyForAStatedReason, ()) {
  const ApiLevel api = any_level(17, 34);
  for (const gen::IncomingCall& call : calls_on(api)) {
    const auto user = outcome_of(call, api);
    RC_ASSERT(
        (!user || *user == get_user_id(call.caller.uid) || has_stated_reason(call, *user, api)));
  }
}

// The one exception: with -3, a permission moves the shell's call from its own user to the
// current one, where no_debugging_features may then refuse it.
RC_GTEST_PROP(IncomingUser, AnotherPermissionNeverDenies, ()) {
  const ApiLevel api = any_level(17, 34);
  for (const gen::IncomingCall& call : calls_on(api)) {
    if (!outcome_of(call, api)) continue;
    for (const auto grant :
         {&CrossUserGrants::users, &CrossUserGrants::users_full, &CrossUserGrants::profiles}) {
      gen::IncomingCall richer = call;
      richer.caller.grants.*grant = true;
      const auto user = outcome_of(richer, api);
      RC_ASSERT(
          (user || (call.caller.uid == kShellUid && call.request.user == kUserCurrentOrSelf &&
                    user.error().message == "Shell does not have permission to access user " +
                                                std::to_string(call.device.current_user.value))));
    }
  }
}

// The one exception: a negative uid that asks for its own, negative, user gets it unchecked.
RC_GTEST_PROP(IncomingUser, NoSpecialUserComesBackWithoutAllowAll, ()) {
  const ApiLevel api = any_level(17, 34);
  for (gen::IncomingCall call : calls_on(api)) {
    call.request.allow_all = false;
    const auto user = outcome_of(call, api);
    RC_ASSERT((!user || *user >= kUserSystem ||
               (*user == call.request.user && *user == get_user_id(call.caller.uid))));
  }
}

}  // namespace
}  // namespace uidspec
