// User scenarios that go where ports go wrong: to the limits, across reboots, and into the gaps
// between the items of a switch, a stop or a removal.
#pragma once

#include <map>
#include <vector>

#include "ops/random.h"
#include "ops/users/steps.h"

namespace uidspec::gen {

// A device with a tight or a loose user limit, up to three observers, and now and then an unset
// clock.
users::DeviceConfig user_device(Random& random);

// A few steps that belong together, such as a stop cut short by a start, aimed at the users that
// exist now, of which there must be at least one.
std::vector<users::Step> user_episode(Random& random,
                                      const std::map<UserId, users::UserInfo>& existing);

// A scenario in the fair core.
users::Scenario fair_user_scenario(Random& random);

// A scenario that delivers the queue piecemeal, or not at all.
users::Scenario racy_user_scenario(Random& random);

// One or the other, equally often.
users::Scenario user_scenario(Random& random);

}  // namespace uidspec::gen
