#include "packages/shared_user_rules.h"

#include <algorithm>

namespace uidspec::shared_users {
namespace {

struct LaterBuiltIn {
  pm::BuiltInSharedUser shared_user;
  ApiLevel since;
};

// Those that Android 6 lacks. Every level here has android.uid.se.
constexpr LaterBuiltIn kLaterBuiltIns[] = {
    {{"android.uid.se", AppId{1068}}, kFirstApi},
    {{"android.uid.networkstack", AppId{1073}}, ApiLevel{29}},
    {{"android.uid.uwb", AppId{1083}}, ApiLevel{31}},
};

// Whether `signing` denies the shared user to a past signer with which another member is signed.
bool revokes_a_member(const State& state, const SharedUserSetting& shared_user,
                      const std::string& package, const SigningDetails& signing) {
  if (signing.chain.empty()) return false;
  return std::any_of(shared_user.members.begin(), shared_user.members.end(),
                     [&](const std::string& member) {
                       const SigningDetails& theirs = state.packages.at(member).signing;
                       return member != package && has_ancestor(signing, theirs) &&
                              !check_capability(signing, theirs, kSharedUserId);
                     });
}

}  // namespace

SigningDetails signing_of(const Apk& apk) {
  SigningDetails signing{apk.certs};
  if (!apk.lineage.empty() && apk.certs.size() == 1) {
    signing.chain = apk.lineage;
    signing.chain.push_back({apk.certs.front()});
  }
  return signing;
}

bool is_leaving(const Apk& apk, ApiLevel api) {
  return has_shared_user_max_sdk(api) && !apk.shared_user.empty() && apk.shared_user_max_sdk != 0 &&
         apk.shared_user_max_sdk < api.value;
}

std::optional<AppId> built_in_id(std::string_view shared_user, ApiLevel api) {
  for (const auto& [name, id] : pm::kBuiltInSharedUsers) {
    if (name == shared_user) return id;
  }
  for (const auto& [built_in, since] : kLaterBuiltIns) {
    if (built_in.name == shared_user && api >= since) return built_in.app_id;
  }
  return std::nullopt;
}

bool may_update(const PackageSetting& record, const SigningDetails& signing) {
  return check_capability(signing, record.signing, kInstalledData) ||
         check_capability(record.signing, signing, kRollback);
}

bool can_join(const State& state, const SharedUserSetting& shared_user, const std::string& package,
              const SigningDetails& signing, JoinType type, ApiLevel api) {
  if (!shared_user.signing) return true;
  const SigningDetails& shared = *shared_user.signing;
  const bool granted = check_capability(signing, shared, kSharedUserId) ||
                       check_capability(shared, signing, kSharedUserId);
  if (!merges_lineages(api)) return granted;

  if (!has_common_ancestor(signing, shared)) return false;
  if (has_join_types(api) && type == JoinType::kUpdate) {
    return granted || has_ancestor(signing, shared);
  }
  const bool is_only_member = type == JoinType::kUpdate && shared_user.members.size() == 1;
  return (granted || is_only_member) && !revokes_a_member(state, shared_user, package, signing);
}

std::string shared_user_to_join(const Apk& apk, const PackageSetting* record, ApiLevel api) {
  const bool is_outside =
      record == nullptr || (package_that_left_stays_out(api) && record->shared_user.empty());
  return is_outside && is_leaving(apk, api) ? "" : apk.shared_user;
}

bool changes_shared_user(const Apk& apk, const PackageSetting& record, const Apk* installed,
                         ApiLevel api) {
  const bool rejoins = record.leaving && !is_leaving(apk, api);
  if (update_is_checked_against_the_record(api)) {
    return rejoins || record.shared_user != shared_user_to_join(apk, &record, api);
  }
  return installed != nullptr && (rejoins || installed->shared_user != apk.shared_user);
}

SigningDetails signing_after_join(const State& state, const SharedUserSetting& shared_user,
                                  const std::string& package, const SigningDetails& signing,
                                  ApiLevel api) {
  if (!shared_user.signing) return signing;
  const SigningDetails& shared = *shared_user.signing;
  if (!merges_lineages(api)) return has_ancestor(signing, shared) ? signing : shared;
  if (!restores_capabilities(api)) {
    return merge_lineage(shared, signing, MergeRule::kRestrictedCapability);
  }

  // A capability comes back only if none of the other members withholds it.
  SigningDetails merged = merge_lineage(shared, signing, MergeRule::kOtherCapability);
  if (merged == shared) return merged;
  for (const std::string& member : shared_user.members) {
    const PackageSetting& other = state.packages.at(member);
    const bool has_apk = keep_data_forgets_the_apk(api) ? other.scanned : other.accepted;
    if (member != package && has_apk) {
      merged = merge_lineage(merged, other.signing, MergeRule::kRestrictedCapability);
    }
  }
  return merged;
}

}  // namespace uidspec::shared_users
