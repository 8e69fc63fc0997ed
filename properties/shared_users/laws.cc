// What each step must do to the ids and the records, and what it must leave alone.
#include "laws.h"

#include <algorithm>

#include "uidspec/ids/ranges.h"

namespace uidspec::shared_users {
namespace {

// The shared users and the packages without one that have this id.
int owners_of(const State& state, AppId id) {
  int owners = 0;
  for (const auto& entry : state.shared_users) owners += entry.second.app_id == id;
  for (const auto& entry : state.packages) {
    owners += entry.second.shared_user.empty() && entry.second.app_id == id;
  }
  return owners;
}

Violation check_other_packages(const State& before, const State& after, const std::string& actor) {
  for (const auto& [name, old] : before.packages) {
    const auto now = after.packages.find(name);
    if (name != actor && (now == after.packages.end() || now->second != old)) {
      return "the step changed " + name;
    }
  }
  if (after.packages.size() - after.packages.count(actor) >
      before.packages.size() - before.packages.count(actor)) {
    return "the step added a package";
  }
  return std::nullopt;
}

Violation check_refusal(const State& before, const State& after) {
  for (const auto& [name, old] : before.shared_users) {
    const auto now = after.shared_users.find(name);
    if (now == after.shared_users.end() || now->second != old) return "a refusal changed " + name;
  }
  return check_other_packages(before, after, "");
}

Violation check_accepted(const State& before, const Apk& apk, AppId id, const State& after,
                         ApiLevel api) {
  const auto stored = after.packages.find(apk.package);
  if (stored == after.packages.end() || stored->second.app_id != id || !stored->second.scanned) {
    return "an install gave an id that its record lacks";
  }
  const PackageSetting& now = stored->second;
  const auto old = before.packages.find(apk.package);
  const bool had_record = old != before.packages.end();
  const bool stays_out = is_past_its_maximum(apk, api) &&
                         (!had_record || (api.value >= 34 && old->second.shared_user.empty()));
  if (now.shared_user != (stays_out ? "" : apk.shared_user)) {
    return "an install ended in the wrong shared user";
  }
  const bool has_owner = before.shared_users.contains(now.shared_user) ||
                         (had_record && now.shared_user.empty() && old->second.shared_user.empty());
  if (!has_owner && (owners_of(before, id) != 0 || !kApplicationIds.contains(id.value))) {
    return "a new id is in use or outside the application range";
  }
  if (had_record && old->second.shared_user == now.shared_user && old->second.app_id != id) {
    return "an update changed the app id";
  }
  if (!now.shared_user.empty()) {
    const auto joined = before.shared_users.find(now.shared_user);
    const std::optional<SigningDetails> none;
    const auto& signing = joined == before.shared_users.end() ? none : joined->second.signing;
    const SigningDetails& merged = *after.shared_users.at(now.shared_user).signing;
    if (Violation broken = check_shared_signing(signing, apk, merged, api)) return broken;
  }
  return check_other_packages(before, after, apk.package);
}

Violation check_removal(const State& before, const Uninstall& step, const StepResult& outcome,
                        const State& after) {
  const auto old = before.packages.find(step.package);
  const Freed* freed = std::get_if<Freed>(&outcome);
  if ((freed == nullptr) != (old == before.packages.end())) {
    return "an uninstall must succeed exactly if there is a record";
  }
  if (!freed) return check_refusal(before, after);
  const PackageSetting& record = old->second;
  const bool keeps_data = step.data == AppData::kKeep;
  if (after.packages.contains(step.package) != keeps_data ||
      (keeps_data && after.packages.at(step.package).scanned)) {
    return "an uninstall must remove the APK, and the record unless it keeps the data";
  }
  const bool frees =
      !keeps_data && (record.shared_user.empty() ||
                      before.shared_users.at(record.shared_user).members.size() == 1);
  if (freed->app_id != (frees ? std::optional(record.app_id) : std::nullopt) ||
      owners_of(after, record.app_id) != (frees ? 0 : 1)) {
    return "an id must be freed exactly when its last package goes";
  }
  return check_other_packages(before, after, step.package);
}

Violation check_boot(const State& before, const State& after, ApiLevel api) {
  for (const auto& [name, old] : before.packages) {
    // The exceptions: a built-in name with another id, and a package that has left on API 33.
    if (old.shared_user.starts_with("android.uid.") && old.app_id.value >= 10000 && !old.system) {
      continue;
    }
    if (api.value == 33 && old.leaving && old.shared_user.empty()) continue;
    const auto now = after.packages.find(name);
    if (now == after.packages.end()) return "a reboot lost " + name;
    if (now->second.app_id != old.app_id || now->second.shared_user != old.shared_user ||
        now->second.signing != old.signing) {
      return "a reboot changed the record of " + name;
    }
    // Only a rotated key can shut a member out.
    const bool never_rotated =
        old.shared_user.empty() ||
        std::all_of(before.packages.begin(), before.packages.end(),
                    [&, &shared_user = old.shared_user](const auto& entry) {
                      return entry.second.shared_user != shared_user ||
                             (entry.second.signing.chain.empty() &&
                              before.shared_users.at(shared_user).signing->chain.empty());
                    });
    if (now->second.scanned != old.scanned && (never_rotated || !old.scanned)) {
      return "a reboot changed whether " + name + " is scanned";
    }
  }
  if (after.packages.size() > before.packages.size()) return "a reboot added a package";
  return std::nullopt;
}

// Unless a shared user went or came in this boot, the next package gets the lowest free id.
Violation check_first_new_id(const State& before, const PackageManager& model) {
  const State& after = model.state();
  const auto same_ids = [](const auto& a, const auto& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const auto& x, const auto& y) {
      return x.second.app_id == y.second.app_id;
    });
  };
  if (!same_ids(before.shared_users, after.shared_users) ||
      !same_ids(before.packages, after.packages)) {
    return std::nullopt;
  }
  for (const auto& entry : after.shared_users) {
    if (entry.second.members.empty()) return std::nullopt;
  }
  AppId lowest{kApplicationIds.first};
  while (owners_of(after, lowest) != 0) ++lowest.value;
  if (PackageManager(model).install({"law.probe", "", {pm::Certificate::platform()}}) == lowest) {
    return std::nullopt;
  }
  return "the first new id of a boot is not the lowest free one";
}

}  // namespace

Violation check_state(const State& state, ApiLevel api) {
  std::size_t members = 0;
  for (const auto& [name, shared] : state.shared_users) {
    if (owners_of(state, shared.app_id) > 1) return "another owner has the id of " + name;
    members += shared.members.size();
  }
  for (const auto& [name, record] : state.packages) {
    if (record.shared_user.empty()) {
      if (owners_of(state, record.app_id) > 1) return "another owner has the id of " + name;
      continue;
    }
    const auto shared = state.shared_users.find(record.shared_user);
    if (shared == state.shared_users.end() || !shared->second.members.contains(name) ||
        !shared->second.signing) {
      return name + " is no member of its shared user";
    }
    if (record.app_id != shared->second.app_id) return name + " lacks its shared user's id";
    --members;
  }
  if (members != 0 && api.value >= 29) return "a shared user has a member without a record";
  return std::nullopt;
}

Violation check_transition(const State& before, const Step& step, const StepResult& outcome,
                           const State& after, ApiLevel api) {
  if (const auto* apk = std::get_if<Install>(&step)) {
    if (Violation broken = check_admission(before, *apk, outcome, api)) return broken;
    const AppId* id = std::get_if<AppId>(&outcome);
    return id ? check_accepted(before, *apk, *id, after, api) : check_refusal(before, after);
  }
  if (const auto* uninstall = std::get_if<Uninstall>(&step)) {
    return check_removal(before, *uninstall, outcome, after);
  }
  return check_boot(before, after, api);
}

Violation LawChecker::take(const Step& step) {
  const State& state = model_.state();
  if (std::holds_alternative<GetState>(step)) return check_state(state, model_.api());
  before_ = state;
  if (Violation broken = skip(step)) return broken;
  if (Violation broken = check_state(state, model_.api())) return broken;
  if (Violation broken = check_transition(before_, step, outcome_, state, model_.api())) {
    return broken;
  }
  return std::holds_alternative<Reboot>(step) ? check_first_new_id(before_, model_) : std::nullopt;
}

Violation LawChecker::skip(const Step& step) {
  const State& state = model_.state();
  const auto* apk = std::get_if<Install>(&step);
  const bool needs_id = apk && !state.packages.contains(apk->package) &&
                        !state.shared_users.contains(apk->shared_user);
  outcome_ = take_step(model_, step);
  if (std::holds_alternative<Reboot>(step)) highest_freed_ = 0;
  if (const auto* freed = std::get_if<Freed>(&outcome_); freed && freed->app_id) {
    highest_freed_ = std::max(highest_freed_, freed->app_id->value);
  }
  const auto* id = std::get_if<AppId>(&outcome_);
  if (needs_id && id && id->value <= highest_freed_) {
    return "a new id is not above all that this boot has freed";
  }
  return std::nullopt;
}

}  // namespace uidspec::shared_users
