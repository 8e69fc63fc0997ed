// A run's failures, grouped so that one bug is one group.
#pragma once

#include <string>
#include <vector>

#include "runner/results.h"

namespace uidspec {

// The failures of one op that are wrong in one way. A failure with several differences is in the
// group of each.
struct FailureGroup {
  struct Example {
    const Failure* failure;
    const Difference* difference;  // The one of its differences that has this cause.
  };

  const Failure& first() const { return *examples.front().failure; }

  const Op* op;
  std::string title;  // "wrong name", or "wrong name: cut short" if the op has other wrong names.
  std::size_t checks = 0;
  std::vector<Example> examples;  // Those of the highest tier first, and of them the shortest.
};

// Of the known failures or of the others, the most telling first: what goes wrong on inputs that a
// device gives before what goes wrong on `strict` ones, crashes before wrong answers, quirks after
// the rest, and then the larger group.
std::vector<FailureGroup> groups_by_cause(const Results& results, bool known);

}  // namespace uidspec
