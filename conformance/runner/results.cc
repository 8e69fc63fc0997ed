#include "runner/results.h"

#include <algorithm>
#include <tuple>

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

std::vector<FailureGroup> Results::groups(bool known) const {
  std::vector<FailureGroup> list;
  std::map<std::pair<const Op*, std::string_view>, std::size_t> index;
  for (const Failure& failure : failures) {
    if (failure.known != known) continue;
    const auto [entry, added] = index.try_emplace({failure.item->op, failure.kind()}, list.size());
    if (added) list.push_back({failure.item->op, failure.kind()});
    list[entry->second].checks += failure.levels.count();
    list[entry->second].members.push_back(&failure);
  }
  for (FailureGroup& group : list) {
    std::ranges::stable_sort(group.members, {}, [](const Failure* failure) {
      return std::pair(failure->item->tier(), failure->item->args_text.size());
    });
  }
  std::ranges::stable_sort(list, {}, [](const FailureGroup& group) {
    const Failure& first = *group.members.front();
    return std::tuple(!first.is_fault, first.item->tier(), -std::ssize(group.members));
  });
  return list;
}

int Results::exit_status() const {
  const Tally sum = total();
  if (!bad_case.empty()) return kExitUsage;
  if (sum.failed > 0) return kExitDiffers;
  if (interrupted) return kExitInterrupted;
  if (sum.asked() == 0) return kExitUsage;
  return sum.not_run > 0 || !complaints.empty() ? kExitDiffers : kExitConforms;
}

}  // namespace uidspec
