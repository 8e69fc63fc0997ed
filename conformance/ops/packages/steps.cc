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

struct StepDescriber {
  static std::string words(const Apk& apk) {
    std::string text = apk.package;
    if (!apk.shared_user.empty()) text += " in " + apk.shared_user;
    for (const Certificate& cert : apk.certs) text += " cert=" + cert.hex();
    for (const std::string& permission : apk.permissions) text += " " + permission;
    return text;
  }

  std::string operator()(const Install& step) const { return "install " + words(step.apk); }
  std::string operator()(const Uninstall& step) const {
    return "uninstall " + step.package + (step.data == AppData::kKeep ? ", keeping its data" : "");
  }
  std::string operator()(const Reboot&) const { return "reboot"; }
  std::string operator()(const Load& step) const {
    std::string text = "load " + step.files.packages_xml;
    for (const auto& [user, xml] : step.files.runtime_permissions_xml) {
      text += "user " + std::to_string(user.value) + ": " + xml;
    }
    for (const Apk& apk : step.apks) text += "APK " + words(apk) + "\n";
    return text;
  }
  std::string operator()(const SetRuntime& step) const {
    return (step.granted ? "grant " : "revoke ") + step.permission + " for " + step.package +
           " in user " + std::to_string(step.user.value);
  }
  std::string operator()(const CheckPermission& step) const {
    return "check " + step.permission + " for uid " + std::to_string(step.uid.value);
  }
  std::string operator()(const GetState&) const { return "state"; }
};

}  // namespace

Outcome take_step(PackageManager& model, const Step& step) {
  return std::visit(StepTaker{model}, step);
}

std::string describe(const Step& step) { return std::visit(StepDescriber{}, step); }

PermissionDef declaration_of(const Device& device, const std::string& permission) {
  const auto found = device.permissions.find(permission);
  return found == device.permissions.end() ? PermissionDef{} : found->second;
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
