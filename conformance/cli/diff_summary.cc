#include "cli/diff_summary.h"

#include <fmt/format.h>

#include "protocol/printable.h"
#include "reports/wording.h"

namespace uidspec {

std::string summary_of_diff(const DiffResults& results, const Greeting& adapter, Seconds took,
                            bool was_interrupted) {
  std::string out = "\n";
  for (const auto& [key, kind] : results.findings.kinds()) {
    out += fmt::format("{}: {} ({}, {} shown)\n", key.first, key.second,
                       count_of(kind.inputs, "time"), kind.shown);
  }
  out +=
      fmt::format("{}: {}; {} of difference{}", printable(adapter.name, 80), summary(results.tally),
                  count_of(results.findings.kinds().size(), "kind"),
                  extent(results.tally, results.tally.all() + results.left_out, "input", adapter));
  if (took >= std::chrono::minutes(1)) out += fmt::format("; {:.0f} min", took.count() / 60);
  return out + (was_interrupted ? "; interrupted\n" : "\n");
}

}  // namespace uidspec
