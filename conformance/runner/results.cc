#include "runner/results.h"

#include "system/fatal.h"

namespace uidspec {

Tally& Tally::operator+=(const Tally& other) {
  passed += other.passed;
  failed += other.failed;
  known += other.known;
  skipped += other.skipped;
  not_run += other.not_run;
  not_compared += other.not_compared;
  quirks += other.quirks;
  faults += other.faults;
  not_run_listed += other.not_run_listed;
  return *this;
}

Tally OpResults::total() const {
  Tally sum;
  for (const Tally& tally : by_level) sum += tally;
  return sum;
}

Tally Results::total() const {
  Tally sum;
  for (const auto& op : ops) sum += op.second.total();
  return sum;
}

int Results::exit_status() const {
  const Tally sum = total();
  if (!bad_case.empty()) return kExitUsage;
  if (sum.failed > 0) return kExitDiffers;
  if (interrupted) return kExitInterrupted;
  if (sum.compared() == 0) return kExitUsage;
  return sum.not_run > sum.not_run_listed || !complaints.empty() ? kExitDiffers : kExitConforms;
}

bool Results::is_partial() const {
  const Tally sum = total();
  return sum.skipped + sum.not_run + checks_left_out > 0 || !adapter.fields.empty();
}

}  // namespace uidspec
