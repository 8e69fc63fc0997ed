// The steps of a user scenario as values, shared by the op, the properties and the fuzzer.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "ops/scenario/steps.h"
#include "uidspec/result.h"
#include "uidspec/users/user_system.h"

namespace uidspec::users {

// One struct for each `do` of docs/users.md. The first ten are calls, which have a caller.
namespace step {

struct CreateUser {
  static constexpr std::string_view kName = "create_user";
  std::optional<std::string> name;
  std::int32_t flags = 0;
  Caller caller;
};
struct CreateGuest {
  static constexpr std::string_view kName = "create_guest";
  std::optional<std::string> name;
  Caller caller;
};
struct CreateProfile {
  static constexpr std::string_view kName = "create_profile";
  std::optional<std::string> name;
  std::int32_t flags = kFlagManagedProfile;
  UserId parent;
  Caller caller;
};
struct RemoveUser {
  static constexpr std::string_view kName = "remove_user";
  UserId user;
  Caller caller;
};
struct MarkGuestForDeletion {
  static constexpr std::string_view kName = "mark_guest_for_deletion";
  UserId user;
  Caller caller;
};
struct SetRestriction {
  static constexpr std::string_view kName = "set_restriction";
  UserId user;
  std::string key;
  bool value = true;
  Caller caller;
};
struct SetDefaultGuestRestrictions {
  static constexpr std::string_view kName = "set_default_guest_restrictions";
  Restrictions restrictions;
  Caller caller;
};
struct SwitchUser {
  static constexpr std::string_view kName = "switch_user";
  UserId user;
  Caller caller;
};
struct StartUserInBackground {
  static constexpr std::string_view kName = "start_user_in_background";
  UserId user;
  Caller caller;
};
struct StopUser {
  static constexpr std::string_view kName = "stop_user";
  UserId user;
  Caller caller;
};
struct Deliver {
  static constexpr std::string_view kName = "step";
  std::uint64_t count = 1;
};
struct Settle {
  static constexpr std::string_view kName = "settle";
};
struct ActivityIdle {
  static constexpr std::string_view kName = "activity_idle";
};
struct ObserverReply {
  static constexpr std::string_view kName = "observer_reply";
};
struct AdvanceClock {
  static constexpr std::string_view kName = "advance_clock";
  Millis ms = 0;
};
using scenario::Reboot;
using State = scenario::GetState;
struct Files {
  static constexpr std::string_view kName = "files";
};
struct Dumpsys {
  static constexpr std::string_view kName = "dumpsys";
};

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

struct StepResult {
  Result<StepValue> value;
  Events events;
};

// Takes one step on `system`.
StepResult take_step(UserSystem& system, const Step& step);

// Null for a step that is no call.
const Caller* caller_of(const Step& step);

// The user that a step names as its `user_id`, if any.
std::optional<UserId> subject_of(const Step& step);

}  // namespace uidspec::users
