// The Shrinker of package_scenario.
#pragma once

#include "ops/shrink.h"

namespace uidspec::pm {

// Drops steps, then the parts of the device and of each step, down to the elements and attributes
// of a loaded file. Names stay whole and files stay well-formed, so that a difference is not
// traded for one about bad input.
bool shrink_scenario(const Json& args, const Offer& offer);

}  // namespace uidspec::pm
