#include <fmt/format.h>

#include "reports/reports.h"

namespace uidspec {

std::string known_failures_report(const Results& results, const KnownFailures& known) {
  // An entry without levels is right only if the case passed on none.
  std::map<const Failure*, bool> never_passed;
  for (const CaseResult& item : results.cases) {
    for (std::size_t i = item.first_failure; i < item.end_failure; ++i) {
      never_passed[&results.failures[i]] =
          item.tally.passed == 0 && item.end_failure == item.first_failure + 1;
    }
  }
  std::string out = known.without_stale();
  for (const FailureGroup& group : results.groups(/*known=*/false)) {
    out += fmt::format("{}# {}: {}\n", out.empty() ? "" : "\n", group.op->name, group.kind);
    for (const Failure* failure : group.members) {
      const std::string entry = KnownFailures::entry_for(failure->item->id);
      if (never_passed[failure]) {
        out += entry + "\n";
        continue;
      }
      for (const Levels range : to_ranges(failure->levels))
        out += entry + "@" + to_string(range) + "\n";
    }
  }
  return out;
}

}  // namespace uidspec
