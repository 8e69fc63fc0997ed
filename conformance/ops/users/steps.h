// The steps of a user scenario as values, shared by the op, the properties and the fuzzer.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "uidspec/result.h"
#include "uidspec/users/user_system.h"

namespace uidspec::users {

// One struct for each `do` of docs/users.md. The first ten are calls, which have a caller.
namespace step {

struct CreateUser {
  std::optional<std::string> name;
  std::int32_t flags = 0;
  Caller caller;
};
struct CreateGuest {
  std::optional<std::string> name;
  Caller caller;
};
struct CreateProfile {
  std::optional<std::string> name;
  std::int32_t flags = kFlagManagedProfile;
  UserId parent;
  Caller caller;
};
struct RemoveUser {
  UserId user;
  Caller caller;
};
struct MarkGuestForDeletion {
  UserId user;
  Caller caller;
};
struct SetRestriction {
  UserId user;
  std::string key;
  bool value = true;
  Caller caller;
};
struct SetDefaultGuestRestrictions {
  Restrictions restrictions;
  Caller caller;
};
struct SwitchUser {
  UserId user;
  Caller caller;
};
struct StartUserInBackground {
  UserId user;
  Caller caller;
};
struct StopUser {
  UserId user;
  Caller caller;
};
struct Deliver {
  std::uint64_t count = 1;
};
struct Settle {};
struct ActivityIdle {};
struct ObserverReply {};
struct AdvanceClock {
  Millis ms = 0;
};
struct Reboot {};
struct State {};
struct Files {};
struct Dumpsys {};

}  // namespace step

using Step = std::variant<step::CreateUser, step::CreateGuest, step::CreateProfile,
                          step::RemoveUser, step::MarkGuestForDeletion, step::SetRestriction,
                          step::SetDefaultGuestRestrictions, step::SwitchUser,
                          step::StartUserInBackground, step::StopUser, step::Deliver, step::Settle,
                          step::ActivityIdle, step::ObserverReply, step::AdvanceClock, step::Reboot,
                          step::State, step::Files, step::Dumpsys>;

struct Scenario {
  DeviceConfig config;
  std::vector<Step> steps;
};

// A copy of what can be seen of a system's users: the result of step::State.
struct Snapshot {
  explicit Snapshot(const UserSystem& system);
  friend bool operator==(const Snapshot&, const Snapshot&) = default;

  std::map<UserId, UserInfo> users;
  std::map<UserId, Restrictions> restrictions;  // Of each of `users`.
  UserId current;
  std::optional<UserId> target;
  std::map<UserId, UserState> started;
  std::vector<UserId> lru;
};

// What a step returns; monostate if nothing.
using StepValue =
    std::variant<std::monostate, bool, StopResult, std::optional<UserInfo>, std::optional<UserId>,
                 std::vector<Work>, Snapshot, std::map<std::string, std::string>, std::string>;

struct Outcome {
  Result<StepValue> result;
  Events events;
};

// Takes one step on `system`.
Outcome perform(const Step& step, UserSystem& system);

// The step's `do`, such as "create_user".
std::string_view name_of(const Step& step);

// The step with this `do` and default arguments, if there is one.
std::optional<Step> step_named(std::string_view name);

// Null for a step that is no call.
const Caller* caller_of(const Step& step);

// The user that a step names as its `user_id`, if any.
std::optional<UserId> subject_of(const Step& step);

}  // namespace uidspec::users
