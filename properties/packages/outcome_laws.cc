// What each step must answer, and what a `load` must find.
#include <strings.h>

#include <algorithm>
#include <cctype>
#include <set>
#include <string_view>

#include "laws.h"

namespace uidspec::pm {
namespace {

// Each part between dots is empty, or a letter and then letters, digits and underscores.
bool is_valid_name(std::string_view name) {
  for (std::size_t at = 0; at < name.size(); ++at) {
    const unsigned char c = name[at];
    const bool starts_part = at == 0 || name[at - 1] == '.';
    if (c != '.' && !(starts_part ? std::isalpha(c) : std::isalnum(c) || c == '_')) return false;
  }
  return name.find('.') != name.npos;
}

bool is_in_system_image(const Device& device, const std::string& package) {
  return package == "android" ||
         std::any_of(device.system.begin(), device.system.end(),
                     [&](const Apk& apk) { return apk.package == package; });
}

// The refusal that the manifest and the signers call for, if any.
std::optional<Failure> due_refusal(const State& state, const Apk& apk) {
  if (!is_valid_name(apk.package) || apk.package == "." || apk.package == "..") {
    return Failure::kBadPackageName;
  }
  if (!apk.shared_user.empty() && !is_valid_name(apk.shared_user)) return Failure::kBadSharedUserId;
  if (apk.certs.empty()) return Failure::kNoCertificates;
  const auto shuts_out = [&](const std::string& shared_user) {
    const auto found = state.shared_users.find(shared_user);
    return found != state.shared_users.end() && found->second.certs &&
           !same_signer(found->second.certs, apk.certs);
  };
  if (const auto old = state.packages.find(apk.package); old != state.packages.end()) {
    const PackageState& record = old->second;
    if (record.certs && !same_signer(record.certs, apk.certs)) return Failure::kUpdateIncompatible;
    if (shuts_out(record.shared_user.value_or(""))) return Failure::kSharedUserIncompatible;
  }
  if (shuts_out(apk.shared_user)) return Failure::kSharedUserIncompatible;
  return std::nullopt;
}

Violation check_install_outcome(const State& before, const Apk& apk, const StepResult& outcome) {
  const Failure* refusal = std::get_if<Failure>(&outcome);
  const auto old = before.packages.find(apk.package);
  const bool keeps_record =
      old != before.packages.end() && old->second.shared_user.value_or("") == apk.shared_user;
  const auto joined = before.shared_users.find(apk.shared_user);
  const bool has_id =
      keeps_record || (joined != before.shared_users.end() && joined->second.app_id.value > 0);
  // A state does not show which ids are left, nor who owns the app data.
  if (refusal && *refusal == Failure::kInsufficientStorage && !has_id) return std::nullopt;
  if (const std::optional<Failure> due = due_refusal(before, apk)) {
    if (refusal && *refusal == *due) return std::nullopt;
    return "an install was not refused with " + std::string(failure_name(*due));
  }
  if (!refusal || (*refusal == Failure::kUidChanged && !keeps_record)) return std::nullopt;
  return "a lawful install was refused with " + std::string(failure_name(*refusal));
}

std::optional<ErrorCode> due_exception(const Device& device, const State& state,
                                       const RuntimeChange& step) {
  if (!device.users.contains(step.user)) return std::nullopt;
  const Protection protection = declaration_of(device, step.permission).protection;
  const auto found = state.packages.find(step.package);
  if (found == state.packages.end() || !found->second.scanned ||
      protection == Protection::kUndefined) {
    return ErrorCode::kIllegalArgument;
  }
  const std::vector<std::string>& requests = found->second.requests;
  const bool requested = std::count(requests.begin(), requests.end(), step.permission) > 0;
  if (requested && protection == Protection::kDangerous) return std::nullopt;
  return ErrorCode::kSecurity;
}

Violation check_permission_answer(const Device& device, const State& state,
                                  const CheckPermission& step, bool granted) {
  const UserId user{step.uid.value / 100000};
  if (!device.users.contains(user)) {
    return granted ? Violation("a user that does not exist holds a permission") : std::nullopt;
  }
  for (const auto& [name, package] : state.packages) {
    if (package.app_id.value != step.uid.value % 100000) continue;
    const Grants& grants = grants_of(state, package);
    const bool due = has_grant(grants, step.permission, user) ||
                     (step.permission == "android.permission.ACCESS_COARSE_LOCATION" &&
                      has_grant(grants, "android.permission.ACCESS_FINE_LOCATION", user));
    if (granted != due) return "a permission check disagrees with the grants of " + name;
  }
  return std::nullopt;
}

Violation check_loaded_grants(const Device& device, const gen::Partition::Owner& owner,
                              const Grants& grants) {
  for (const std::string& request : owner.apk.permissions) {
    const Protection protection = declaration_of(device, request).protection;
    if (protection == Protection::kNormal && owner.has_perms && !grants.install.contains(request)) {
      return "a load lost the install permission " + request;
    }
    if (protection != Protection::kDangerous) continue;
    for (const UserId user : device.users) {
      const bool due = std::count(owner.runtime_users.begin(), owner.runtime_users.end(), user) > 0;
      if (has_grant(grants, request, user) != due) {
        return "a load got the runtime permission " + request + " wrong";
      }
    }
  }
  return std::nullopt;
}

}  // namespace

bool same_signer(const std::optional<Certificates>& a, const Certificates& b) {
  const auto covers = [](const Certificates& some, const Certificates& all) {
    return std::all_of(all.begin(), all.end(), [&](const Certificate& wanted) {
      return std::any_of(some.begin(), some.end(), [&](const Certificate& cert) {
        return strcasecmp(cert.hex().c_str(), wanted.hex().c_str()) == 0;
      });
    });
  };
  return a && a->size() == b.size() && covers(*a, b) && covers(b, *a);
}

bool has_grant(const Grants& grants, const std::string& permission, UserId user) {
  return grants.install.contains(permission) ||
         (grants.runtime.contains(user) && grants.runtime.at(user).contains(permission));
}

Violation check_outcome(const Device& device, const State& before, const Step& step,
                        const StepResult& outcome) {
  if (const auto* install = std::get_if<Install>(&step)) {
    if (is_in_system_image(device, install->apk.package)) return std::nullopt;
    return check_install_outcome(before, install->apk, outcome);
  }
  if (const auto* uninstall = std::get_if<Uninstall>(&step)) {
    if (is_in_system_image(device, uninstall->package) ||
        std::holds_alternative<Freed>(outcome) == before.packages.contains(uninstall->package)) {
      return std::nullopt;
    }
    return "an uninstall must succeed exactly if there is a record";
  }
  if (const auto* check = std::get_if<CheckPermission>(&step)) {
    return check_permission_answer(device, before, *check, std::get<bool>(outcome));
  }
  const Error* error = std::get_if<Error>(&outcome);
  if (const RuntimeChange* change = runtime_change_of(step)) {
    const std::optional<ErrorCode> due = due_exception(device, before, *change);
    if (error ? due == error->code : !due) return std::nullopt;
    return "a runtime grant or revoke has the wrong outcome";
  }
  return error ? Violation("a boot cannot read well-formed files") : std::nullopt;
}

Violation check_loaded(const Device& device, const gen::Partition& partition, const State& state) {
  std::set<std::string> joined;
  for (const gen::Partition::Owner& owner : partition.owners) joined.insert(owner.apk.shared_user);
  for (const gen::Partition::Owner& owner : partition.owners) {
    const std::string& name = owner.apk.package;
    if (owner.id > kApplicationIds.last) continue;
    const Grants* grants = nullptr;
    if (owner.is_shared_user) {
      if (!joined.contains(name)) continue;  // It is pruned.
      const auto found = state.shared_users.find(name);
      if (found == state.shared_users.end() || found->second.app_id.value != owner.id ||
          !same_signer(found->second.certs, owner.apk.certs)) {
        return "a load did not find the shared user " + name;
      }
      grants = &found->second.grants;
    } else {
      const auto found = state.packages.find(name);
      const bool has_apk = std::any_of(partition.load.apks.begin(), partition.load.apks.end(),
                                       [&](const Apk& apk) { return apk.package == name; });
      if (found == state.packages.end() || found->second.app_id.value != owner.id ||
          found->second.shared_user.value_or("") != owner.apk.shared_user ||
          found->second.scanned != has_apk || !same_signer(found->second.certs, owner.apk.certs)) {
        return "a load did not find the package " + name;
      }
      if (found->second.shared_user) continue;
      grants = &found->second.grants;
    }
    if (Violation broken = check_loaded_grants(device, owner, *grants)) return broken;
  }
  return std::nullopt;
}

}  // namespace uidspec::pm
