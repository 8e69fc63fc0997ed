// Package scenarios that go where ports go wrong: holes in the ids, the end of their range,
// certificates in another order or case, members that come and go, and odd files.
#pragma once

#include "ops/packages/steps.h"
#include "ops/random.h"

namespace uidspec::gen {

// A step that is likely to matter in the model's present state. It never updates a system package.
pm::Step package_step(Random& random, const pm::PackageManager& model);

// A device and up to about 25 steps, of which the last asks for the state.
pm::Scenario package_scenario(Random& random);

}  // namespace uidspec::gen
