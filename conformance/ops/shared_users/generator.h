// Shared user scenarios that go where ports go wrong: keys that rotate, fork and go back,
// capabilities that come and go, maximums around the level, kept data and holes in the ids.
#pragma once

#include <functional>
#include <vector>

#include "ops/random.h"
#include "ops/shared_users/steps.h"
#include "ops/takes.h"

namespace uidspec::gen {

// None, one or two system packages, some in built-in shared users.
std::vector<shared_users::Apk> shared_user_system(Random& random);

// A step that is likely to matter in the model's present state. It names no system package, and
// its lineage orders certificates as every other one does.
shared_users::Step shared_user_step(Random& random, const shared_users::PackageManager& model);

// Draws up to about 25 steps, of which the last asks for the state. `take` must take each on
// `model`.
void draw_shared_user_steps(Random& random, const shared_users::PackageManager& model,
                            const std::function<void(shared_users::Step)>& take);

// A system image, and those of such steps that the port takes.
shared_users::Scenario shared_user_scenario(Random& random, ApiLevel api, const Takes& takes = {});

}  // namespace uidspec::gen
