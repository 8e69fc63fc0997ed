// Who signed a package, with the history of a rotated key: android.content.pm.SigningDetails, from
// API 28. docs/shared-users.md has the rules.
#pragma once

#include <vector>

#include "uidspec/packages/certificate.h"

namespace uidspec::shared_users {

// SigningDetails.CertCapabilities: what a rotated key still allows to one of its past signers.
using Capabilities = unsigned;
inline constexpr Capabilities kInstalledData = 1;  // To be updated by the new key.
inline constexpr Capabilities kSharedUserId = 2;   // To be in one shared user with the new key.
inline constexpr Capabilities kPermission = 4;
inline constexpr Capabilities kRollback = 8;  // To update the new key.
inline constexpr Capabilities kAuth = 16;
inline constexpr Capabilities kDefaultCapabilities =
    kInstalledData | kSharedUserId | kPermission | kAuth;

struct Signer {
  pm::Certificate cert;
  Capabilities capabilities = kDefaultCapabilities;

  friend bool operator==(const Signer&, const Signer&) = default;
};

struct SigningDetails {
  pm::Certificates certs;

  // pastSigningCertificates. Empty for a key that was never rotated. Otherwise the past signers,
  // oldest first, and then the one certificate of `certs`.
  std::vector<Signer> chain;

  friend bool operator==(const SigningDetails&, const SigningDetails&) = default;
};

// hasAncestor: whether `old` has one signer, and that is a past signer of `details`.
bool has_ancestor(const SigningDetails& details, const SigningDetails& old);

// checkCapability: whether the two have the same signers, or `old` is an ancestor to which
// `details` allows `capability`.
bool check_capability(const SigningDetails& details, const SigningDetails& old,
                      Capabilities capability);

// hasCommonAncestor: whether one is the other or its ancestor, and their chains have the same
// certificates wherever both reach.
bool has_common_ancestor(const SigningDetails& a, const SigningDetails& b);

// CapabilityMergeRule: the capabilities of a signer that both chains have.
enum class MergeRule {
  kOtherCapability,       // Those in the chain that is merged in.
  kRestrictedCapability,  // Those that both chains allow.
};

// mergeLineageWith: the newer key, with all the history that either knows. Gives `details` if
// `other` has no chain, or if the two have no common ancestor.
SigningDetails merge_lineage(const SigningDetails& details, const SigningDetails& other,
                             MergeRule rule);

}  // namespace uidspec::shared_users
