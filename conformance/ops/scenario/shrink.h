// Smaller variants of a scenario. None has a kind of step that the scenario lacks, so a port that
// takes the scenario takes them too.
#pragma once

#include "ops/scenario/subject.h"

namespace uidspec::scenario {

// `args` without the step that made a user and every step about that user. The users with higher
// ids move down, as they would on the device: dropping the creation alone would spoil the steps
// about all later users.
Json without_user(const Json& args, Creation made);

// A Shrinker that drops steps, and then the parts of the device and of each step.
bool shrink_parts(const Subject& subject, const Json& args, const Offer& offer);

}  // namespace uidspec::scenario
