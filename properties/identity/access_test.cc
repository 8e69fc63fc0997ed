#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "drawn.h"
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

// The oracle below is written from docs/rules.md in plain numbers, and calls nothing of the model.
int user_of(Uid uid) { return uid.value / 100000; }

// Why the caller may reach `target`, a user other than its own; empty if it may not.
std::string reason_to_cross(const gen::IncomingCall& call, UserId target, int api) {
  const auto& [uid, grants, is_recents] = call.caller;
  const UserId own{user_of(uid)};
  const int app = uid.value % 100000;
  const bool in_group = share_a_group(call.device, own, target) || (api >= 25 && own == target);
  if ((app == 0 || app == 1000) && (api >= 23 || app == uid.value)) return "root or system";
  if (is_recents && in_group && (api >= 30 || (api >= 28 && own == call.device.current_user))) {
    return "recents";
  }
  if (app >= (api >= 29 ? 90000 : 99000)) return "";
  if (grants.users_full) return "FULL";
  const AllowMode mode = call.request.mode;
  if (grants.users && (mode == AllowMode::kNonFull || mode == AllowMode::kProfilesOrNonFull)) {
    return "USERS";
  }
  if (!in_group || mode == AllowMode::kFullOnly || mode == AllowMode::kNonFull) return "";
  if (grants.users) return "USERS in the group";
  return grants.profiles && mode != AllowMode::kNonFullInProfile ? "PROFILES" : "";
}

// What must come of a call: a user, or a refusal whose text starts so.
struct DueOutcome {
  std::string branch;
  UserId user;
  std::string refusal = "";
};

DueOutcome due_outcome(const gen::IncomingCall& call, int api) {
  const UserId own{user_of(call.caller.uid)};
  const int asked = call.request.user.value;
  if (asked == own.value) return {"its own user", own};
  UserId target = asked == -2 || asked == -3 ? call.device.current_user : UserId{asked};
  std::string branch = reason_to_cross(call, target, api);
  if (branch.empty()) {
    if (asked != -3) return {"denied", {}, "Permission Denial: "};
    branch = "-3 falls back";
    // Until API 20, the "user" -2 of a negative uid is then taken for USER_CURRENT.
    if (api > 20 || own.value != -2) target = own;
  }
  if (target.value < 0 && !call.request.allow_all) {
    return {"special user", {}, "Call does not support special user"};
  }
  const std::vector<UserId>& restricted = call.device.debugging_restricted;
  if (api >= 21 && call.caller.uid.value == 2000 &&
      std::count(restricted.begin(), restricted.end(), target) > 0) {
    return {"shell kept out", {}, "Shell does not have permission"};
  }
  return {branch, target};
}

// RapidCheck counts runs, so each is classed by its first call.
RC_GTEST_PROP(IncomingUser, AllowsAndRefusesExactlyAsStated, ()) {
  const ApiLevel api = drawn_level();
  const std::vector<gen::IncomingCall> calls = calls_on(api);
  for (const gen::IncomingCall& call : calls) {
    const DueOutcome due = due_outcome(call, api.value);
    if (&call == &calls.front()) RC_TAG(due.branch);
    const Result<UserId> user = outcome_of(call, api);
    RC_ASSERT(user.has_value() == due.refusal.empty());
    RC_ASSERT((user ? *user == due.user : user.error().message.starts_with(due.refusal)));
  }
}

TEST(IncomingUser, TheGeneratorReachesEveryBranch) {
  std::map<std::string, int> reached;
  gen::Random random(1);
  for (int i = 0; i < 3000; ++i) {
    const ApiLevel api{random.between(kFirstApi.value, kLastApi.value)};
    ++reached[due_outcome(gen::incoming_call(random, api), api.value).branch];
  }
  for (const char* branch :
       {"its own user", "root or system", "recents", "FULL", "USERS", "USERS in the group",
        "PROFILES", "-3 falls back", "denied", "special user", "shell kept out"}) {
    EXPECT_GT(reached[branch], 0) << branch;
  }
}

// The one exception: with -3, a permission moves the shell's call from its own user to the
// current one, where no_debugging_features may then refuse it.
RC_GTEST_PROP(IncomingUser, AnotherPermissionNeverDenies, ()) {
  const ApiLevel api = drawn_level();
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
  const ApiLevel api = drawn_level();
  for (gen::IncomingCall call : calls_on(api)) {
    call.request.allow_all = false;
    const auto user = outcome_of(call, api);
    RC_ASSERT((!user || *user >= kUserSystem ||
               (*user == call.request.user && *user == get_user_id(call.caller.uid))));
  }
}

}  // namespace
}  // namespace uidspec
