// How much of a user type scenario may be required of a port. docs/user-types.md#tiers lists the
// conditions.
#pragma once

#include "ops/tier.h"
#include "ops/user_types/steps.h"

namespace uidspec::user_types {

// The least required tier of any step. The level must have them all.
Tier tier_of(const Scenario& scenario, ApiLevel api);

}  // namespace uidspec::user_types
