// The end of what `diff` prints.
#pragma once

#include <string>

#include "runner/diff.h"

namespace uidspec {

std::string summary_of_diff(const DiffResults& results, const Greeting& adapter, Seconds took,
                            bool was_interrupted);

}  // namespace uidspec
