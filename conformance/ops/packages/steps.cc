#include "ops/packages/steps.h"

#include <algorithm>

namespace uidspec::pm {
namespace {

struct StepTaker {
  static StepResult done(const Result<void>& result) {
    return result ? StepResult{} : StepResult{result.error()};
  }

  StepResult operator()(const Install& step) const {
    const auto id = model.install(step.apk);
    return id ? StepResult{*id} : StepResult{id.error()};
  }
  StepResult operator()(const Uninstall& step) const {
    const auto freed = model.uninstall(step.package, step.data);
    return freed ? StepResult{Freed{*freed}} : StepResult{freed.error()};
  }
  StepResult operator()(const Reboot&) const { return done(model.reboot()); }
  StepResult operator()(const Load& step) const { return done(model.load(step.files, step.apks)); }
  StepResult operator()(const GrantRuntime& step) const {
    return done(model.grant_runtime(step.package, step.permission, step.user));
  }
  StepResult operator()(const RevokeRuntime& step) const {
    return done(model.revoke_runtime(step.package, step.permission, step.user));
  }
  StepResult operator()(const CheckPermission& step) const {
    return model.check_permission(step.permission, step.uid);
  }
  StepResult operator()(const GetState&) const { return model.state(); }

  PackageManager& model;
};

}  // namespace

StepResult take_step(PackageManager& model, const Step& step) {
  return std::visit(StepTaker{model}, step);
}

const RuntimeChange* runtime_change_of(const Step& step) {
  if (const auto* grant = std::get_if<GrantRuntime>(&step)) return grant;
  return std::get_if<RevokeRuntime>(&step);
}

bool changes_the_model(const Step& step) {
  return !std::holds_alternative<GetState>(step) && !std::holds_alternative<CheckPermission>(step);
}

const PermissionDef& declaration_of(const Device& device, const std::string& permission) {
  static const PermissionDef normal;
  const auto found = device.permissions.find(permission);
  return found == device.permissions.end() ? normal : found->second;
}

const Grants& grants_of(const State& state, const PackageState& package) {
  return package.shared_user ? state.shared_users.at(*package.shared_user).grants : package.grants;
}

bool is_misplaced_built_in(const std::string& name, AppId id) {
  return std::any_of(std::begin(kBuiltInSharedUsers), std::end(kBuiltInSharedUsers),
                     [&](const BuiltInSharedUser& built_in) {
                       return built_in.name == name && built_in.app_id != id;
                     });
}

bool any_member_requests(const State& state, const std::string& shared_user,
                         const std::string& permission) {
  return std::any_of(state.packages.begin(), state.packages.end(), [&](const auto& entry) {
    const PackageState& package = entry.second;
    return package.shared_user == shared_user &&
           std::count(package.requests.begin(), package.requests.end(), permission) > 0;
  });
}

bool holds_anywhere(const Grants& grants, const std::string& permission) {
  return grants.install.contains(permission) ||
         std::any_of(grants.runtime.begin(), grants.runtime.end(),
                     [&](const auto& entry) { return entry.second.contains(permission); });
}

}  // namespace uidspec::pm
