// What each step must do to the state, and what it must leave alone.
#include "laws.h"

#include <algorithm>
#include <set>
#include <utility>

#include "uidspec/ids/user_handle.h"

namespace uidspec::pm {
namespace {

// The shared users and the packages without one that have this id.
int count_owners(const State& state, AppId id) {
  int owners = 0;
  for (const auto& entry : state.shared_users) owners += entry.second.app_id == id;
  for (const auto& entry : state.packages) {
    owners += !entry.second.shared_user && entry.second.app_id == id;
  }
  return owners;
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
  if (old != before.packages.end() && old->second.scanned && old->second.app_id != id) {
    return "an update changed the app id";
  }
  if (!kApplicationIds.contains(id.value) && count_owners(before, id) == 0) {
    return "a new id is outside the application range";
  }
  const bool platform_signed = apk.certs.size() == 1 && apk.certs[0].to_chars_string() == "f0";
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
  const PackageState& removed = before.packages.at(step.package);
  if (freed.app_id.has_value() != (count_owners(after, removed.app_id) == 0)) {
    return "an id must be freed exactly when it loses its owner";
  }
  const auto kept = after.packages.find(step.package);
  if (kept == after.packages.end() ? step.data == AppData::kKeep
                                   : step.data == AppData::kDelete || kept->second.scanned) {
    return "an uninstall must remove the APK, and the record unless it keeps the data";
  }
  if (step.data == AppData::kDelete && !freed.app_id) {
    // Exceptions: the cleanup stops at a lost gid, and spares what a replaced record requests.
    const bool may_stop = std::any_of(
        removed.requests.begin(), removed.requests.end(),
        [&](const std::string& request) { return !declaration_of(device, request).gids.empty(); });
    const SharedUserState& shared = after.shared_users.at(*removed.shared_user);
    const bool has_replaced =
        std::ssize(shared.members) !=
        std::count_if(after.packages.begin(), after.packages.end(), [&](const auto& entry) {
          return entry.second.shared_user == removed.shared_user;
        });
    for (const std::string& request : removed.requests) {
      if (any_member_requests(after, *removed.shared_user, request)) {
        if (holds_anywhere(grants_of(before, removed), request) ==
            holds_anywhere(shared.grants, request)) {
          continue;
        }
        return "an uninstall took " + request + ", which another member requests";
      }
      if (holds_anywhere(shared.grants, request) && !may_stop && !has_replaced) {
        return "an uninstall left " + request + " behind";
      }
    }
  }
  return check_bystanders(before, after, step.package, removed.app_id);
}

// An accepted grant or revoke changes that one runtime permission of that one user.
Violation check_runtime_change(const State& before, const RuntimeChange& step, bool grants,
                               const State& after) {
  const PackageState& package = before.packages.at(step.package);
  Grants due = grants_of(before, package);
  std::set<std::string>& held = due.runtime[step.user];
  if (!grants) {
    held.erase(step.permission);
  } else if (!due.install.contains(step.permission)) {
    held.insert(step.permission);
  }
  if (held.empty()) due.runtime.erase(step.user);
  if (grants_of(after, after.packages.at(step.package)) != due)
    return "a runtime grant or revoke has the wrong effect";
  return check_bystanders(before, after, "", package.app_id);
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
        if (model.check_permission(permission, uid) != has_grant(grants, permission, user)) {
          return ("the uid of " + name).append(" answers wrongly for ").append(permission);
        }
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Violation check_state(const State& state) {
  const auto held_twice = [](AppId id) {
    return "two owners hold app id " + std::to_string(id.value);
  };
  for (const auto& [name, shared] : state.shared_users) {
    if (count_owners(state, shared.app_id) > 1) return held_twice(shared.app_id);
  }
  for (const auto& [name, package] : state.packages) {
    if (!package.shared_user && count_owners(state, package.app_id) > 1) {
      return held_twice(package.app_id);
    }
    if (!package.shared_user) continue;
    const auto shared = state.shared_users.find(*package.shared_user);
    if (shared == state.shared_users.end() || !shared->second.members.contains(name)) {
      return name + " is no member of its shared user";
    }
    if (package.app_id != shared->second.app_id) return name + " lacks its shared user's id";
    if (package.scanned && !same_signer(shared->second.certs, *package.certs)) {
      return name + " is not signed like its shared user";
    }
  }
  return std::nullopt;
}

Violation check_transition(const Device& device, const State& before, const Step& step,
                           const StepResult& outcome, const State& after) {
  if (const auto* id = std::get_if<AppId>(&outcome)) {
    return check_install(device, before, std::get<Install>(step).apk, *id, after);
  }
  if (const auto* freed = std::get_if<Freed>(&outcome)) {
    return check_uninstall(device, before, std::get<Uninstall>(step), *freed, after);
  }
  if (std::holds_alternative<std::monostate>(outcome)) {
    if (std::holds_alternative<Reboot>(step)) return check_reboot(before, after);
    if (std::holds_alternative<Load>(step)) return std::nullopt;
    const RuntimeChange* change = runtime_change_of(step);
    if (change && device.users.contains(change->user)) {
      return check_runtime_change(before, *change, std::holds_alternative<GrantRuntime>(step),
                                  after);
    }
  }
  if (after.packages.size() > before.packages.size()) return "the step added a package";
  return check_bystanders(before, after, "", std::nullopt);
}

Violation LawChecker::take(const Step& step) {
  if (!state_) state_ = model_.state();
  if (std::holds_alternative<GetState>(step)) {
    outcome_ = {};
    if (Violation broken = check_state(*state_)) return broken;
    return check_answers(model_, *state_);
  }
  outcome_ = take_step(model_, step);
  const Device& device = model_.device();
  if (Violation broken = check_outcome(device, *state_, step, outcome_)) return broken;
  if (!changes_the_model(step)) return std::nullopt;

  const State before = std::exchange(*state_, model_.state());
  if (Violation broken = check_state(*state_)) return broken;
  if (Violation broken = check_transition(device, before, step, outcome_, *state_)) return broken;
  if (const auto* freed = std::get_if<Freed>(&outcome_); freed && freed->app_id) {
    const auto next = PackageManager(model_).install({"law.probe", "", {Certificate::platform()}});
    const bool is_new = !state_->packages.contains("law.probe");
    if (is_new && next == *freed->app_id) return "a freed id was reused within its boot";
  }
  return std::nullopt;
}

Violation LawChecker::skip(const Step& step) {
  if (!changes_the_model(step)) return std::nullopt;
  state_.reset();
  const bool failed = std::holds_alternative<Error>(take_step(model_, step));
  if (failed && std::holds_alternative<Reboot>(step)) return "a boot cannot read well-formed files";
  return std::nullopt;
}

}  // namespace uidspec::pm
