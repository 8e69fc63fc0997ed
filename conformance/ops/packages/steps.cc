#include "ops/packages/steps.h"

#include <algorithm>

namespace uidspec::pm {
namespace {

struct StepTaker {
  static Outcome done(const Result<void>& result) {
    return result ? Outcome{} : Outcome{result.error()};
  }

  Outcome operator()(const Install& step) const {
    const auto id = model.install(step.apk);
    return id ? Outcome{*id} : Outcome{id.error()};
  }
  Outcome operator()(const Uninstall& step) const {
    const auto freed = model.uninstall(step.package, step.data);
    return freed ? Outcome{Freed{*freed}} : Outcome{freed.error()};
  }
  Outcome operator()(const Reboot&) const { return done(model.reboot()); }
  Outcome operator()(const Load& step) const { return done(model.load(step.files, step.apks)); }
  Outcome operator()(const SetRuntime& step) const {
    return done(step.granted ? model.grant_runtime(step.package, step.permission, step.user)
                             : model.revoke_runtime(step.package, step.permission, step.user));
  }
  Outcome operator()(const CheckPermission& step) const {
    return model.check_permission(step.permission, step.uid);
  }
  Outcome operator()(const GetState&) const { return model.state(); }

  PackageManager& model;
};

}  // namespace

Outcome take_step(PackageManager& model, const Step& step) {
  return std::visit(StepTaker{model}, step);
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
