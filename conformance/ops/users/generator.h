// User scenarios that go where ports go wrong: to the limits, across reboots, and into the gaps
// between the items of a switch, a stop or a removal.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "ops/random.h"
#include "ops/takes.h"
#include "ops/users/steps.h"

namespace uidspec::gen {

// Whether a scenario delivers the queue piecemeal and meets Android's accidents, or keeps clear of
// all that is tagged `quirk`.
enum class Quirks { kAvoided, kSought };

// One or the other, equally often.
Quirks user_quirks(Random& random);

// A device with a tight or a loose user limit, up to three observers, and now and then an unset
// clock.
users::DeviceConfig user_device(Random& random);

// A few steps that belong together, such as a stop cut short by a start, aimed at the users that
// exist now, of which there must be at least one.
std::vector<users::Step> user_episode(Random& random,
                                      const std::map<UserId, users::UserInfo>& existing);

// Draws the steps of one scenario. `take` must take each on `system`, a new device with `config`,
// so that the next ones can aim at the state that they meet.
void user_steps(Random& random, Quirks quirks, const users::DeviceConfig& config,
                const users::UserSystem& system,
                const std::function<void(const users::Step&)>& take);

// A device, and steps that the port takes. One without `settle` meets a quirk with any step after a
// call that leaves work due, so its scenarios of kAvoided end there.
users::Scenario user_scenario(Random& random, Quirks quirks, const Takes& takes = {});

}  // namespace uidspec::gen
