#include "runner/requirements.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "system/console.h"

namespace uidspec {
namespace {

// Empty if the greeting's `skip_tags` and `takes` left out none of the op's cases.
std::string what_the_greeting_declines(const OpPlan& plan) {
  if (!plan.declined_tags.empty())
    return fmt::format("the greeting's skip_tags has {}", fmt::join(plan.declined_tags, ", "));
  return plan.has_untaken ? "its cases on these levels need more than the greeting's takes" : "";
}

std::string why_nothing_was_compared(const OpPlan& plan, const Greeting& greeting) {
  if (plan.has_comparable) return "the adapter answered none";
  if (std::string declined = what_the_greeting_declines(plan); !declined.empty()) return declined;
  if (plan.has_strict) return "its cases are compared only with --strict";
  if (plan.chosen_levels.none()) return "the options choose none of its cases";
  if ((plan.chosen_levels & to_set(greeting.levels)).any())
    return "its cases are about ops that the adapter lacks";
  return fmt::format("its cases are for API {}, and the adapter claims {}",
                     to_string(plan.chosen_levels), to_string(greeting.levels));
}

}  // namespace

void check_requirements(const Adapter& adapter, const CheckOptions& options,
                        std::map<const Op*, OpPlan> plans, Results& results) {
  // Whether an answer must be compared. `--require '*' --api 23` does not ask that of later ops.
  std::map<const Op*, bool> required;
  const auto is_chosen = [&](const Op* op) { return plans[op].chosen_levels.any(); };
  for (const std::string& glob : options.required) {
    const std::vector<const Op*> ops = ops_matching({glob});
    for (const Op* op : ops) required[op] |= is_chosen(op) || std::ranges::none_of(ops, is_chosen);
  }
  for (const Op* op : ops_matching({})) {
    const OpPlan& plan = plans[op];
    const auto found = results.ops.find(op->name);
    const Tally tally = found == results.ops.end() ? Tally{} : found->second.total();
    // One shard may rightly have none of the op's cases.
    const bool is_in_other_shards = options.shards > 1 && plan.has_comparable && tally.faults == 0;
    const bool was_compared = tally.compared() > 0 || is_in_other_shards;
    const auto complain = [&](const std::string& why) {
      results.complaints.push_back(fmt::format("{} is required, but {}", op->name, why));
    };
    if (plan.has_result && !plan.has_fields && options.selection.ids.empty()) {
      results.complaints.push_back(fmt::format(
          "no expected answer has the fields that the greeting names for {}", op->name));
    }
    if (!required.contains(op)) {
      const std::string declined = what_the_greeting_declines(plan);
      if (plan.has_comparable || declined.empty()) continue;
      note(fmt::format("warning: the adapter lists {}, but no answer was compared: {}", op->name,
                       declined));
    } else if (!adapter.implements(op->name)) {
      complain("not implemented");
    } else if (tally.skipped > 0) {
      complain(fmt::format("{} of its checks were skipped", tally.skipped));
    } else if (!was_compared && required[op]) {
      complain("no answer was compared: " + why_nothing_was_compared(plan, adapter.greeting()));
    }
  }
}

}  // namespace uidspec
