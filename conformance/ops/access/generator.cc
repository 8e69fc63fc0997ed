#include "ops/access/generator.h"

#include <algorithm>
#include <array>

#include "ops/ids/generator.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec::gen {
namespace {

Uid calling_uid(Random& random, UserId user, ApiLevel api) {
  if (random.one_in(10)) return any_uid(random);
  if (random.one_in(6)) return kShellUid;
  int app = random.pick({10024, 10024, 10024, 0, 1000, 1001, 2000, 20024, 90000, 98999, 99000});
  if (random.one_in(12)) app = confusable(random, app);
  return get_uid(user, AppId{app}, api);
}

UserId target_user(Random& random, const std::vector<UserId>& users) {
  if (random.one_in(3)) return random.pick({kUserCurrent, kUserCurrentOrSelf, kUserAll});
  if (random.one_in(10)) return any_user(random);
  return random.pick(users);
}

}  // namespace

IncomingCall incoming_call(Random& random, ApiLevel api) {
  std::vector<UserId> users{kUserSystem, UserId{10}};
  users.push_back(real_user(random));
  users.push_back(real_user(random));
  if (random.one_in(8)) users.emplace_back(random.pick({256, 266, 65536, 65546}));
  std::sort(users.begin(), users.end());
  users.erase(std::unique(users.begin(), users.end()), users.end());

  IncomingCall call;
  const UserId calling_user = random.pick(users);
  call.caller.uid = calling_uid(random, calling_user, api);
  call.caller.grants.users = random.one_in(2);
  call.caller.grants.users_full = random.one_in(4);
  call.caller.grants.profiles = random.one_in(3);
  call.caller.is_recents = random.one_in(5);
  call.request.user = target_user(random, users);
  do {
    call.request.mode =
        random.pick({AllowMode::kFullOnly, AllowMode::kNonFull, AllowMode::kNonFullInProfile,
                     AllowMode::kProfilesInProfile, AllowMode::kProfilesOrNonFull});
  } while (!has_allow_mode(call.request.mode, api));
  call.request.allow_all = random.one_in(3);
  if (random.one_in(5)) call.request.name = random.pick({"service", "broadcast", ""});
  if (random.one_in(4)) call.request.caller_package = random.pick({"com.example.app", ""});

  call.device.current_user = random.pick(users);
  std::array<std::vector<UserId>, 2> groups;
  for (const UserId user : users) {
    if (const int group = random.pick({-1, 0, 0, 1}); group >= 0) groups.at(group).push_back(user);
    if (random.one_in(4)) call.device.debugging_restricted.push_back(user);
  }
  for (const auto& group : groups) {
    if (group.size() > 1) call.device.profile_groups.push_back(group);
  }
  return call;
}

}  // namespace uidspec::gen
