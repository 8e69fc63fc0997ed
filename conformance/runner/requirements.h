// --require, and the ops that an adapter lists to no effect.
#pragma once

#include "runner/plan.h"

namespace uidspec {

// After a whole run, adds a complaint to `results` for each required op that is missing, was
// skipped or had no answer compared. Warns of any other op whose cases the greeting all declines.
void check_requirements(const Adapter& adapter, const CheckOptions& options,
                        std::map<const Op*, OpPlan> plans, Results& results);

}  // namespace uidspec
