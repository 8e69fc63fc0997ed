// User type scenarios that go where the levels differ: to the limits, to parents that may or may
// not have profiles, and through removals and reboots.
#pragma once

#include <functional>

#include "ops/random.h"
#include "ops/takes.h"
#include "ops/user_types/steps.h"

namespace uidspec::gen {

// Is given each step as it is drawn, and must take it on the device, so that the next steps can aim
// at the state that they meet.
using TakeUserTypeStep = std::function<void(const user_types::Step&)>;

// A phone or a headless device, with a tight or a loose user limit.
user_types::DeviceConfig user_type_device(Random& random);

// A few steps that belong together, such as a parent's removal and the boot after it. Only steps
// that the device's level has.
void user_type_episode(Random& random, const user_types::UserManager& device,
                       const TakeUserTypeStep& take);

// Up to ten episodes, and a last look at the users.
void user_type_steps(Random& random, const user_types::UserManager& device,
                     const TakeUserTypeStep& take);

// A device, and steps that the port takes. One scenario in a hundred goes on until the ids run out.
user_types::Scenario user_type_scenario(Random& random, ApiLevel api, const Takes& takes = {});

}  // namespace uidspec::gen
