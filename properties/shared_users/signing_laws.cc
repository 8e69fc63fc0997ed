// Who must be let in and who must be refused, from the certificates' spelling alone.
#include <algorithm>
#include <span>
#include <string>

#include "laws.h"

namespace uidspec::shared_users {
namespace {

// A key's present signers and its past ones.
struct Key {
  explicit Key(const Apk& apk) : certs(apk.certs), past(apk.lineage) {}
  explicit Key(const SigningDetails& signing)
      : certs(signing.certs),
        past(signing.chain.data(), signing.chain.empty() ? 0 : signing.chain.size() - 1) {}

  bool signs_with(const pm::Certificate& wanted) const {
    return std::any_of(certs.begin(), certs.end(),
                       [&](const pm::Certificate& cert) { return cert.hex() == wanted.hex(); });
  }

  bool is(const Key& other) const {
    return certs.size() == other.certs.size() &&
           std::all_of(certs.begin(), certs.end(),
                       [&](const pm::Certificate& cert) { return other.signs_with(cert); });
  }

  // Whether `old` is a past signer with all of these capabilities.
  bool follows(const Key& old, Capabilities wanted = 0) const {
    return old.certs.size() == 1 &&
           std::any_of(past.begin(), past.end(), [&](const Signer& signer) {
             return old.signs_with(signer.cert) && (wanted & ~signer.capabilities) == 0;
           });
  }

  // The signers from the oldest to the present one, as in " aa bb ".
  std::string history() const {
    std::string text = " ";
    for (const Signer& signer : past) text.append(signer.cert.hex()) += ' ';
    return text.append(certs.front().hex()) += ' ';
  }

  const pm::Certificates& certs;
  std::span<const Signer> past;
};

// Whether `newer` is `older` or follows it, and of their histories up to there one ends the other.
bool extends(const Key& newer, const Key& older) {
  if (!newer.is(older) && !newer.follows(older)) return false;
  if (older.past.empty()) return true;
  const std::string last = " " + older.certs.front().hex() + " ";
  std::string common = newer.history();
  common.resize(common.find(last) + last.size());
  return common.ends_with(older.history()) || older.history().ends_with(common);
}

// The table of docs/shared-users.md#joining-a-shared-user.
bool is_welcome(const State& state, const std::string& shared_user, const Apk& apk, int api) {
  const auto found = state.shared_users.find(shared_user);
  if (found == state.shared_users.end() || !found->second.signing) return true;
  const Key mine(apk);
  const Key theirs(*found->second.signing);
  const bool trust =
      mine.is(theirs) || mine.follows(theirs, kSharedUserId) || theirs.follows(mine, kSharedUserId);
  if (api <= 29) return trust;

  bool is_member = false;
  bool has_others = false;
  bool revokes = false;
  for (const auto& [name, record] : state.packages) {
    if (record.shared_user != shared_user) continue;
    const Key member(record.signing);
    (name == apk.package ? is_member : has_others) = true;
    revokes |= name != apk.package && mine.follows(member) && !mine.follows(member, kSharedUserId);
  }
  const bool related = extends(mine, theirs) || extends(theirs, mine);
  if (api <= 33) return related && !revokes && (trust || (is_member && !has_others));
  return related && (is_member ? trust || mine.follows(theirs) : trust && !revokes);
}

// The refusal that an existing record calls for before any shared user is looked up, if any.
std::optional<Failure> due_refusal_of_update(const State& state, const PackageSetting& record,
                                             const Apk& apk, ApiLevel api) {
  const Key mine(apk);
  const Key installed(record.signing);
  if (!mine.is(installed) && !mine.follows(installed, kInstalledData) &&
      !installed.follows(mine, kRollback)) {
    return Failure::kUpdateIncompatible;
  }
  if (!is_welcome(state, record.shared_user, apk, api.value)) {
    return Failure::kSharedUserIncompatible;
  }
  if (api.value <= 35 && !record.scanned) return std::nullopt;
  const bool leaving = is_past_its_maximum(apk, api);
  const bool has_left = record.shared_user.empty() && record.leaving;
  const bool may_be_outside = api.value >= 36 ? record.shared_user.empty() : has_left;
  const bool moves = apk.shared_user != record.shared_user && !(may_be_outside && leaving);
  if (!moves && (leaving || !record.leaving)) return std::nullopt;
  return api.value >= 33 ? Failure::kUidChanged : Failure::kSharedUserIncompatible;
}

}  // namespace

bool is_past_its_maximum(const Apk& apk, ApiLevel api) {
  return api.value >= 33 && !apk.shared_user.empty() && apk.shared_user_max_sdk != 0 &&
         api.value > apk.shared_user_max_sdk;
}

Violation check_admission(const State& before, const Apk& apk, const StepResult& outcome,
                          ApiLevel api) {
  const Failure* refusal = std::get_if<Failure>(&outcome);
  const auto old = before.packages.find(apk.package);
  const bool has_record = old != before.packages.end();
  const bool is_outside = !has_record || (api.value >= 34 && old->second.shared_user.empty());
  const bool joins = !apk.shared_user.empty() && !(is_outside && is_past_its_maximum(apk, api));

  std::optional<Failure> due;
  if (has_record) {
    due = due_refusal_of_update(before, old->second, apk, api);
    // Up to API 35 a package that has left must go on naming what it left, which no state shows.
    const bool has_left = old->second.shared_user.empty() && old->second.leaving;
    if (!due && has_left && old->second.scanned && api.value <= 35 && refusal &&
        *refusal == Failure::kUidChanged) {
      return std::nullopt;
    }
  }
  if (!due && joins && !is_welcome(before, apk.shared_user, apk, api.value)) {
    due = Failure::kSharedUserIncompatible;
  }
  if (!due && joins && api.value >= 35 && apk.certs.size() == 1 && apk.certs[0].hex() == "f0") {
    due = Failure::kBadSharedUserId;
  }
  if (refusal ? due == *refusal : !due) return std::nullopt;
  if (due) return "an install was not refused with " + std::string(pm::failure_name(*due));
  return "a lawful install was refused with " + std::string(pm::failure_name(*refusal));
}

Violation check_shared_signing(const std::optional<SigningDetails>& before, const Apk& apk,
                               const SigningDetails& after, ApiLevel api) {
  const Key mine(apk);
  const Key now(after);
  if (!before || mine.follows(Key(*before))) {
    if (!now.is(mine) && !now.follows(mine)) return "a shared user did not take a newer key";
  }
  if (!before) return std::nullopt;
  const Key old(*before);
  if (!now.is(old) && !now.follows(old)) return "a shared user's key went back";
  if (api.value <= 29) {
    if (after == *before || mine.follows(old)) return std::nullopt;
    return "lineages were merged before API 30";
  }
  for (const Key* source : {&mine, &old}) {
    for (const Signer& signer : source->past) {
      const auto kept = std::find_if(now.past.begin(), now.past.end(), [&](const Signer& entry) {
        return entry.cert.hex() == signer.cert.hex();
      });
      if (kept == now.past.end()) return "a merge lost a past signer";
      // From API 33 a capability that only the old signing withholds may come back.
      const bool binds = source == &mine || api.value <= 32;
      if (binds && (kept->capabilities & ~signer.capabilities) != 0) {
        return "a merge kept a capability that was withdrawn";
      }
    }
  }
  return std::nullopt;
}

}  // namespace uidspec::shared_users
