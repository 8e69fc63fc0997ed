#include "reports/groups.h"

#include <algorithm>
#include <tuple>

namespace uidspec {

std::vector<FailureGroup> groups_by_cause(const Results& results, bool known) {
  std::vector<FailureGroup> groups;
  std::map<std::pair<const Op*, std::string_view>, std::size_t> index;
  for (const Failure& failure : results.failures) {
    if (failure.known != known) continue;
    const Op* op = failure.item->op;
    for (const Difference& difference : failure.differences) {
      const auto [entry, added] = index.try_emplace({op, difference.symptom}, groups.size());
      if (added) groups.push_back({op, difference.kind});
      groups[entry->second].checks += failure.levels.count();
      groups[entry->second].examples.push_back({&failure, &difference});
    }
  }
  std::map<std::pair<const Op*, std::string>, std::size_t> groups_of_kind;
  for (const FailureGroup& group : groups) ++groups_of_kind[{group.op, group.title}];
  for (FailureGroup& group : groups) {
    if (groups_of_kind[{group.op, group.title}] > 1)
      group.title = group.examples.front().difference->symptom;
    std::ranges::stable_sort(group.examples, {}, [](const FailureGroup::Example& example) {
      return std::pair(example.failure->tier, example.failure->item->args_text.size());
    });
  }
  std::ranges::stable_sort(groups, {}, [](const FailureGroup& group) {
    const Failure& first = group.first();
    return std::tuple(first.tier >= Tier::kStrict, !first.is_fault, first.tier,
                      -std::ssize(group.examples));
  });
  return groups;
}

}  // namespace uidspec
