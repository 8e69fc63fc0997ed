#include "ops/shared_users/tier.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "uidspec/ids/ranges.h"

namespace uidspec::shared_users {
namespace {

// On API 28 and 29, SigningDetails.hasAncestor holds the past signer at index i against the other
// side's certificate at index i, so it throws unless the oldest past signer is the one.
bool has_ancestor_can_throw(ApiLevel api) { return api < ApiLevel{30}; }

bool saved_chains_share_capabilities(ApiLevel api) {
  return api == ApiLevel{29} || api == ApiLevel{30};
}

// Whether two saved chains give one certificate different capabilities.
bool chains_disagree(const State& state) {
  std::map<std::string, Capabilities> seen;
  bool disagree = false;
  const auto add = [&](const SigningDetails& signing) {
    for (const auto& [cert, capabilities] : signing.chain) {
      disagree |= seen.try_emplace(cert.hex(), capabilities).first->second != capabilities;
    }
  };
  for (const auto& entry : state.packages) add(entry.second.signing);
  for (const auto& entry : state.shared_users) {
    if (entry.second.signing) add(*entry.second.signing);
  }
  return disagree;
}

// Takes a scenario's steps on the model, and notes what happens on the way.
class Observer {
 public:
  Observer(const Scenario& scenario, ApiLevel api) : model_(api, scenario.system), api_(api) {
    list_ids();
    for (const Step& step : scenario.steps) std::visit(*this, step);
  }

  void operator()(const Apk& apk) {
    std::optional<std::string> old_shared_user;
    if (const auto old = state().packages.find(apk.package); old != state().packages.end()) {
      old_shared_user = old->second.shared_user;
    }
    std::optional<SigningDetails> old_signing;
    if (const auto named = state().shared_users.find(apk.shared_user);
        named != state().shared_users.end()) {
      old_signing = named->second.signing;
    }
    const std::size_t shared_user_count = state().shared_users.size();

    const auto id = model_.install(apk);
    if (!id) {
      saw_accident |= state().shared_users.size() != shared_user_count;  // An empty one stays.
      return;
    }
    const PackageSetting& record = state().packages.at(apk.package);
    saw_accident |= old_shared_user && *old_shared_user != record.shared_user;
    if (!taken_.contains(*id)) note_new_id(*id);
    if (old_signing && !record.shared_user.empty()) note_join(apk, *old_signing);
  }

  void operator()(const Uninstall& step) {
    const auto freed = model_.uninstall(step.package, step.data);
    if (!freed || !*freed) return;
    taken_.erase(**freed);
    next_id_ = std::max(next_id_, AppId{(*freed)->value + 1});
  }

  void operator()(const Reboot&) {
    const State before = state();
    model_.reboot();
    list_ids();
    may_share_capabilities |= saved_chains_share_capabilities(api_) && chains_disagree(before);
    for (const auto& [name, old] : before.packages) {
      const auto now = state().packages.find(name);
      const bool is_kept = now != state().packages.end() && now->second.scanned == old.scanned &&
                           now->second.shared_user == old.shared_user;
      saw_accident |= !is_kept;
      may_depend_on_order |= !is_kept;
      if (is_kept && old.scanned && !old.shared_user.empty()) {
        note_rescan(old, before.shared_users.at(old.shared_user));
      }
    }
  }

  void operator()(const GetState&) {}

  bool saw_accident = false;
  bool android_throws = false;
  bool may_depend_on_order = false;
  bool may_share_capabilities = false;

 private:
  const State& state() const { return model_.state(); }

  void list_ids() {
    taken_.clear();
    for (const auto& entry : state().packages) taken_.insert(entry.second.app_id);
    for (const auto& entry : state().shared_users) taken_.insert(entry.second.app_id);
    next_id_ = AppId{kApplicationIds.first};
  }

  // By design a new id is the lowest free one above all that this boot has freed.
  void note_new_id(AppId id) {
    while (taken_.contains(next_id_)) ++next_id_.value;
    saw_accident |= id != next_id_;
    taken_.insert(id);
  }

  // `apk` was let into a shared user whose signing was `old`.
  void note_join(const Apk& apk, const SigningDetails& old) {
    android_throws |= has_ancestor_can_throw(api_) && apk.lineage.size() > 1 &&
                      old.certs.size() == 1 && old.certs.front() != apk.lineage.front().cert;
    if (api_ < ApiLevel{33}) return;

    // From API 33 the other members are merged in. Only those with an APK should count, and their
    // order cannot matter unless one of them adds a certificate.
    SigningDetails merged = merge_lineage(old, signing_of(apk), MergeRule::kOtherCapability);
    if (merged == old) return;
    const SharedUserSetting& shared = state().shared_users.at(apk.shared_user);
    may_depend_on_order |= shared.signing->chain.size() != merged.chain.size();
    for (const std::string& member : shared.members) {
      const PackageSetting& other = state().packages.at(member);
      if (member == apk.package || !other.scanned) continue;
      merged = merge_lineage(merged, other.signing, MergeRule::kRestrictedCapability);
    }
    saw_accident |= merged != shared.signing;
  }

  // A boot has accepted `member` again. `shared` is its shared user as that was saved.
  void note_rescan(const PackageSetting& member, const SharedUserSetting& shared) {
    const SigningDetails& saved = *shared.signing;
    android_throws |= has_ancestor_can_throw(api_) && member.signing.chain.size() > 2;
    // A system package that the saved signing shuts out replaces that signing. On API 30 to 33 the
    // only member is never shut out.
    const bool is_exempt =
        ApiLevel{30} <= api_ && api_ <= ApiLevel{33} && shared.members.size() == 1;
    const bool replaces_signing =
        member.system && !is_exempt && !check_capability(saved, member.signing, kSharedUserId);
    saw_accident |= replaces_signing;
    may_depend_on_order |= replaces_signing || merge_lineage(saved, member.signing,
                                                             MergeRule::kOtherCapability) != saved;
  }

  PackageManager model_;
  ApiLevel api_;
  std::set<AppId> taken_;
  AppId next_id_;
};

}  // namespace

Tier tier_of(const Scenario& scenario, ApiLevel api) {
  if (!is_within_the_recorded_inputs(scenario)) return Tier::kUnspecified;
  const Observer run(scenario, api);
  if (run.android_throws || (run.may_depend_on_order && depends_on_order(scenario, api)) ||
      (run.may_share_capabilities && depends_on_shared_capabilities(scenario, api))) {
    return Tier::kUnspecified;
  }
  return quirk_if(run.saw_accident);
}

}  // namespace uidspec::shared_users
