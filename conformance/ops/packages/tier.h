// Which package scenarios rest on accidents of Android's code. docs/packages.md lists them.
#pragma once

#include "ops/packages/steps.h"

namespace uidspec::pm {

bool rests_on_accident(const Scenario& scenario);

}  // namespace uidspec::pm
