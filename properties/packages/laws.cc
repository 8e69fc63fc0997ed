#include "laws.h"

#include <algorithm>
#include <map>
#include <set>

#include "uidspec/ids/user_handle.h"

namespace uidspec::pm {
namespace {

std::map<AppId, int> count_owners(const State& state) {
  std::map<AppId, int> owners;
  for (const auto& entry : state.shared_users) ++owners[entry.second.app_id];
  for (const auto& entry : state.packages) {
    if (!entry.second.shared_user) ++owners[entry.second.app_id];
  }
  return owners;
}

bool same_signer(const std::optional<Certificates>& a, const std::optional<Certificates>& b) {
  return a && b && certificates_match(*a, *b);
}

bool has_grant(const Grants& grants, const std::string& permission, UserId user) {
  return grants.install.contains(permission) ||
         (grants.runtime.contains(user) && grants.runtime.at(user).contains(permission));
}

// Whether every user still has all that it had. A runtime grant may have become an install one.
bool loses_nothing(const Grants& old, const Grants& now) {
  for (const auto& [user, held] : old.runtime) {
    for (const std::string& permission : held) {
      if (!has_grant(now, permission, user)) return false;
    }
  }
  return std::includes(now.install.begin(), now.install.end(), old.install.begin(),
                       old.install.end());
}

// Whether a package other than `actor` differs, in its record or in the grants of an id other
// than `actors_id`.
Violation check_bystanders(const State& before, const State& after, const std::string& actor,
                           std::optional<AppId> actors_id) {
  for (const auto& [name, old] : before.packages) {
    if (name == actor) continue;
    if (!after.packages.contains(name)) return "the step removed " + name;
    const PackageState& now = after.packages.at(name);
    if (now.app_id != old.app_id || now.scanned != old.scanned) return "the step changed " + name;
    if (old.app_id != actors_id && grants_of(before, old) != grants_of(after, now)) {
      return "the step changed the permissions of " + name;
    }
  }
  return std::nullopt;
}

Violation check_install(const Device& device, const State& before, const Apk& apk, AppId id,
                        const State& after) {
  const PackageState& now = after.packages.at(apk.package);
  if (now.app_id != id || !now.scanned) return "an install gave an id that its record lacks";
  const auto old = before.packages.find(apk.package);
  const bool had_record = old != before.packages.end();
  if (had_record && old->second.scanned && old->second.app_id != id) {
    return "an update changed the app id";
  }
  if (had_record && old->second.certs && !same_signer(old->second.certs, apk.certs)) {
    return "another signer took over a package";
  }
  const auto joined = before.shared_users.find(apk.shared_user);
  if (joined != before.shared_users.end() && joined->second.certs &&
      !same_signer(joined->second.certs, apk.certs)) {
    return "a package joined a shared user with other certificates";
  }
  if (!count_owners(before).contains(id) && !kApplicationIds.contains(id.value)) {
    return "a new id is outside the application range";
  }
  const bool platform_signed = certificates_match(apk.certs, {Certificate::platform()});
  for (const std::string& request : apk.permissions) {
    const Protection protection = declaration_of(device, request).protection;
    const bool due = protection == Protection::kNormal ||
                     (protection == Protection::kSignature && platform_signed);
    // A file can put an undefined permission in a shared user's set, and no install looks at it.
    if (protection == Protection::kUndefined && now.shared_user) continue;
    if (grants_of(after, now).install.contains(request) != due) {
      return "an install got the grant of " + request + " wrong";
    }
  }
  return check_bystanders(before, after, apk.package, id);
}

Violation check_uninstall(const Device& device, const State& before, const Uninstall& step,
                          const Freed& freed, const State& after) {
  const PackageState& leaver = before.packages.at(step.package);
  if (freed.app_id.has_value() == count_owners(after).contains(leaver.app_id)) {
    return "an id must be freed exactly when it loses its owner";
  }
  if (step.data == AppData::kDelete && !freed.app_id) {
    // Exceptions: the cleanup stops at a lost gid, and spares what a displaced record requests.
    const bool may_stop = std::any_of(
        leaver.requests.begin(), leaver.requests.end(),
        [&](const std::string& request) { return !declaration_of(device, request).gids.empty(); });
    const SharedUserState& shared = after.shared_users.at(*leaver.shared_user);
    const bool has_displaced =
        std::ssize(shared.members) !=
        std::count_if(after.packages.begin(), after.packages.end(), [&](const auto& entry) {
          return entry.second.shared_user == leaver.shared_user;
        });
    for (const std::string& request : leaver.requests) {
      if (any_member_requests(after, *leaver.shared_user, request)) {
        if (holds_anywhere(grants_of(before, leaver), request) ==
            holds_anywhere(shared.grants, request)) {
          continue;
        }
        return "a leaver took " + request + ", which another member requests";
      }
      if (holds_anywhere(shared.grants, request) && !may_stop && !has_displaced) {
        return "a leaver left " + request + " behind";
      }
    }
  }
  return check_bystanders(before, after, step.package, leaver.app_id);
}

Violation check_reboot(const State& before, const State& after) {
  // An APK that the boot accepts for the first time acts like an install.
  std::set<std::string> newly_scanned;
  std::set<AppId> joined;
  for (const auto& [name, now] : after.packages) {
    if (!now.scanned || (before.packages.contains(name) && before.packages.at(name).scanned)) {
      continue;
    }
    newly_scanned.insert(name);
    joined.insert(now.app_id);
  }
  for (const auto& [name, old] : before.packages) {
    if (newly_scanned.contains(name)) continue;
    if (old.shared_user && is_misplaced_built_in(*old.shared_user, old.app_id)) continue;
    if (!after.packages.contains(name)) return "a reboot lost " + name;
    const PackageState& now = after.packages.at(name);
    if (now.app_id != old.app_id || now.shared_user != old.shared_user) {
      return "a reboot changed the id of " + name;
    }
    if (now.scanned != old.scanned) return "a reboot refused the APK of " + name;
    if (!joined.contains(now.app_id) &&
        !loses_nothing(grants_of(before, old), grants_of(after, now))) {
      return "a reboot lost a permission of " + name;
    }
  }
  return std::nullopt;
}

// Every package's uid answers from its one set, so members answer alike.
Violation check_answers(const PackageManager& model, const State& state) {
  std::set<std::string> permissions;
  for (const auto& entry : state.packages) {
    permissions.insert(entry.second.requests.begin(), entry.second.requests.end());
  }
  permissions.erase("android.permission.ACCESS_COARSE_LOCATION");  // Fine location answers too.
  for (const auto& [name, package] : state.packages) {
    const Grants& grants = grants_of(state, package);
    for (const UserId user : model.device().users) {
      const Uid uid = get_uid(user, package.app_id, ApiLevel{23});
      if (get_user_id(uid) != user) continue;  // Too high a user to have uids.
      for (const std::string& permission : permissions) {
        if (model.check_permission(permission, uid) == has_grant(grants, permission, user))
          continue;
        return ("the uid of " + name).append(" answers wrongly for ").append(permission);
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Violation check_state(const State& state) {
  for (const auto& [id, owners] : count_owners(state)) {
    if (owners > 1) return "two owners hold app id " + std::to_string(id.value);
  }
  for (const auto& [name, package] : state.packages) {
    if (!package.shared_user) continue;
    const auto shared = state.shared_users.find(*package.shared_user);
    if (shared == state.shared_users.end() || !shared->second.members.contains(name)) {
      return name + " is no member of its shared user";
    }
    if (package.app_id != shared->second.app_id) return name + " lacks its shared user's id";
    if (package.scanned && !same_signer(package.certs, shared->second.certs)) {
      return name + " is not signed like its shared user";
    }
  }
  return std::nullopt;
}

Violation check_transition(const Device& device, const State& before, const Step& step,
                           const Outcome& outcome, const State& after) {
  if (const auto* id = std::get_if<AppId>(&outcome)) {
    return check_install(device, before, std::get<Install>(step).apk, *id, after);
  }
  if (const auto* freed = std::get_if<Freed>(&outcome)) {
    return check_uninstall(device, before, std::get<Uninstall>(step), *freed, after);
  }
  if (std::holds_alternative<Reboot>(step)) {
    if (std::holds_alternative<Error>(outcome)) return "a boot cannot read the saved files";
    return check_reboot(before, after);
  }
  std::optional<AppId> changed;
  if (std::holds_alternative<std::monostate>(outcome)) {
    if (std::holds_alternative<Load>(step)) return std::nullopt;
    const auto target = before.packages.find(std::get<SetRuntime>(step).package);
    if (target != before.packages.end()) changed = target->second.app_id;
  }
  if (after.packages.size() > before.packages.size()) return "the step added a package";
  return check_bystanders(before, after, "", changed);
}

Violation take_lawful_step(PackageManager& model, const Step& step) {
  const State before = model.state();
  const Outcome outcome = take_step(model, step);
  const State after = model.state();
  if (Violation broken = check_state(after)) return broken;
  if (Violation broken = check_transition(model.device(), before, step, outcome, after)) {
    return broken;
  }
  if (const auto* freed = std::get_if<Freed>(&outcome); freed && freed->app_id) {
    const auto next = PackageManager(model).install({"law.probe", "", {Certificate::platform()}});
    const bool is_new = !after.packages.contains("law.probe");
    if (is_new && next == *freed->app_id) return "a freed id was reused within its boot";
  }
  return check_answers(model, after);
}

Violation check_scenario(const Scenario& scenario) {
  PackageManager model(scenario.device);
  for (std::size_t index = 0; index < scenario.steps.size(); ++index) {
    if (const Violation broken = take_lawful_step(model, scenario.steps[index])) {
      return "step " + std::to_string(index) + " (" + describe(scenario.steps[index]) +
             "): " + *broken;
    }
  }
  return std::nullopt;
}

}  // namespace uidspec::pm
