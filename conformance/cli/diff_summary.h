// The end of what `diff` prints.
#pragma once

#include <string>

#include "runner/diff.h"

namespace uidspec {

// The inputs and restarts of each op, the corpus folders, the time, a line for each kind of
// difference, and the totals. `saving` ends the line of the time.
std::string summary_of_diff(const DiffResults& results, const DiffOptions& options,
                            const Greeting& adapter, const std::string& saving);

}  // namespace uidspec
