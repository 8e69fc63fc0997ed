// What may be asked of a port for a shared user scenario. docs/shared-users.md#tiers has the list.
#pragma once

#include "ops/shared_users/steps.h"
#include "ops/tier.h"

namespace uidspec::shared_users {

Tier tier_of(const Scenario& scenario, ApiLevel api);

// Whether every manifest is one that Android was recorded with, and no two lineages order a pair of
// certificates oppositely.
bool is_within_the_recorded_inputs(const Scenario& scenario);

// Whether some result changes with the order in which a boot scans APKs or a shared user lists its
// members. Every order of up to four members is tried, and among more every order of any three.
bool depends_on_order(const Scenario& scenario, ApiLevel api);

// Whether some result changes if a boot gives a certificate the same capabilities in every saved
// chain, as PackageSignatures.readXml does on API 29 and 30.
bool depends_on_shared_capabilities(const Scenario& scenario, ApiLevel api);

}  // namespace uidspec::shared_users
