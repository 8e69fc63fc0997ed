// Holds a list of known failures against a whole run.
//
// A listed check must fail, and an entry must name a check. A list from an older release could not
// know today's cases, so there an entry is stale only if none of its checks fails, and it gets a
// warning instead if a later release revised one of its cases, or if only their tier keeps them
// from failing.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "runner/known_failures.h"
#include "runner/results.h"

namespace uidspec {

struct ListReview {
  std::vector<std::string> complaints;  // These fail the run.
  std::vector<std::string> warnings;
  // The indexes of the entries that a list of this release should not have as they are.
  std::set<std::size_t> outdated;
};

// Needs the listed cases in Results::cases.
ListReview review_list(const KnownFailures& known, const Results& results);

}  // namespace uidspec
