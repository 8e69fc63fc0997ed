// The steps of a package scenario as values, and how the model takes them. The op, the properties
// and the fuzz target all use these.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "ops/scenario/apps.h"
#include "ops/scenario/steps.h"
#include "ops/tier.h"
#include "uidspec/packages/package_manager.h"

namespace uidspec::pm {

using scenario::Freed;
using scenario::GetState;
using scenario::Reboot;
using scenario::Uninstall;

struct Install {
  static constexpr std::string_view kName = "install";
  Apk apk;
};
struct Load {
  static constexpr std::string_view kName = "load";
  SettingsFiles files;
  std::vector<Apk> apks;
};
struct RuntimeChange {
  std::string package;
  std::string permission;
  UserId user;
};
struct GrantRuntime : RuntimeChange {
  static constexpr std::string_view kName = "grant_runtime";
};
struct RevokeRuntime : RuntimeChange {
  static constexpr std::string_view kName = "revoke_runtime";
};
struct CheckPermission {
  static constexpr std::string_view kName = "check_permission";
  std::string permission;
  Uid uid;
};

using Step = std::variant<Install, Uninstall, Reboot, Load, GrantRuntime, RevokeRuntime,
                          CheckPermission, GetState>;

struct Scenario {
  Device device;
  std::vector<Step> steps;
};

// What a step gives: nothing, a refusal, or the answer of an Install, an Uninstall, a
// CheckPermission or a GetState.
using StepResult = std::variant<std::monostate, Failure, Error, AppId, Freed, bool, State>;

StepResult take_step(PackageManager& model, const Step& step);

// Null unless `step` is a GrantRuntime or a RevokeRuntime.
const RuntimeChange* runtime_change_of(const Step& step);

// False for a step that only asks.
bool changes_the_model(const Step& step);

// kUnspecified if the model refuses a step that Android takes, and else kQuirk if some step meets
// an accident of Android's code. docs/packages.md#quirks has the list.
Tier tier_of(const Scenario& scenario);

// What `device` declares for `permission`: a normal one without gids if it says nothing.
const PermissionDef& declaration_of(const Device& device, const std::string& permission);

// The grants that a package of `state` uses: its shared user's, or else its own.
const Grants& grants_of(const State& state, const PackageState& package);

// Whether `name` is a built-in shared user's, but `id` is not the one that goes with it. That
// comes of using the name after a boot has pruned it.
bool is_misplaced_built_in(const std::string& name, AppId id);

// Whether a member of `shared_user` requests `permission` in this boot.
bool any_member_requests(const State& state, const std::string& shared_user,
                         const std::string& permission);

// Whether `grants` has `permission` at install time or for any user.
bool holds_anywhere(const Grants& grants, const std::string& permission);

}  // namespace uidspec::pm
