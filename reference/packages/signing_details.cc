#include "uidspec/packages/signing_details.h"

#include <algorithm>

namespace uidspec::shared_users {
namespace {

// The entry of `old` among the past signers of `details`, or null.
const Signer* find_ancestor(const SigningDetails& details, const SigningDetails& old) {
  if (details.chain.empty() || old.certs.size() != 1) return nullptr;
  const auto current = details.chain.end() - 1;
  const auto found = std::find_if(details.chain.begin(), current, [&](const Signer& signer) {
    return signer.cert == old.certs.front();
  });
  return found == current ? nullptr : &*found;
}

// hasAncestorOrSelf.
bool has_ancestor_or_self(const SigningDetails& details, const SigningDetails& old) {
  return pm::certificates_match(details.certs, old.certs) || has_ancestor(details, old);
}

// Where `older` ends in `chain`, as an iterator that goes back in time. `older` has a chain.
template <typename Chain>
auto line_up(Chain& chain, const SigningDetails& older) {
  return std::find_if(chain.rbegin(), chain.rend(),
                      [&](const Signer& signer) { return signer.cert == older.chain.back().cert; });
}

// The test of getDescendantOrSelf.
bool continues(const SigningDetails& newer, const SigningDetails& older) {
  if (!has_ancestor_or_self(newer, older)) return false;
  if (older.chain.empty()) return true;
  const auto [in_newer, in_older] = std::mismatch(
      line_up(newer.chain, older), newer.chain.rend(), older.chain.rbegin(), older.chain.rend(),
      [](const Signer& a, const Signer& b) { return a.cert == b.cert; });
  return in_newer == newer.chain.rend() || in_older == older.chain.rend();
}

}  // namespace

bool has_ancestor(const SigningDetails& details, const SigningDetails& old) {
  return find_ancestor(details, old) != nullptr;
}

bool check_capability(const SigningDetails& details, const SigningDetails& old,
                      Capabilities capability) {
  if (pm::certificates_match(details.certs, old.certs)) return true;
  const Signer* ancestor = find_ancestor(details, old);
  return ancestor != nullptr && (ancestor->capabilities & capability) == capability;
}

bool has_common_ancestor(const SigningDetails& a, const SigningDetails& b) {
  return continues(a, b) || continues(b, a);
}

SigningDetails merge_lineage(const SigningDetails& details, const SigningDetails& other,
                             MergeRule rule) {
  if (other.chain.empty() || !has_common_ancestor(details, other)) return details;
  if (details.chain.empty()) return other;

  // mergeLineageWithAncestorOrSelf.
  const bool other_is_newer = has_ancestor(other, details);
  const SigningDetails& older = other_is_newer ? details : other;
  SigningDetails merged = other_is_newer ? other : details;
  auto in_older = older.chain.rbegin();
  for (auto in_merged = line_up(merged.chain, older);
       in_merged != merged.chain.rend() && in_older != older.chain.rend();
       ++in_merged, ++in_older) {
    if (rule == MergeRule::kRestrictedCapability) {
      in_merged->capabilities &= in_older->capabilities;
    } else if (!other_is_newer) {
      in_merged->capabilities = in_older->capabilities;
    }
  }
  merged.chain.insert(merged.chain.begin(), older.chain.begin(), in_older.base());
  return merged;
}

}  // namespace uidspec::shared_users
