#include "runner/check.h"

#include <fmt/format.h>

#include <algorithm>

#include "ops/registry.h"
#include "process/console.h"
#include "process/fatal.h"
#include "process/interrupt.h"

namespace uidspec {
namespace {

using Seen = KnownFailures::Seen;

class Checker {
 public:
  Checker(CaseStream& cases, Adapter& adapter, KnownFailures& known, const CheckOptions& options)
      : cases_(cases), adapter_(adapter), known_(known), options_(options) {}

  Results run() {
    results_.adapter = adapter_.greeting();
    adapter_.ask_all(
        [this] { return next_question(); },
        [this](const Question& asked, const Outcome& outcome) { record(asked, outcome); });
    clear_progress();
    results_.restarts = adapter_.restarts();
    results_.interrupted = interrupted();
    if (!results_.interrupted && results_.bad_case.empty()) {
      results_.complaints = known_.stale();
      check_requirements();
    }
    return std::move(results_);
  }

 private:
  std::optional<Question> next_question() {
    while (unasked_.empty()) {
      if (!results_.bad_case.empty() || interrupted()) return std::nullopt;
      try {
        std::optional<Case> item = cases_.next();
        if (!item) return std::nullopt;
        unasked_ = levels_to_ask(*item);
        if (!unasked_.empty()) asking_ = std::make_shared<const Case>(std::move(*item));
      } catch (const Fatal& problem) {
        results_.bad_case = problem.what();
      }
    }
    return Question{asking_, unasked_.first++};
  }

  // Counts the case under the reason for leaving it out, if it is left out.
  Levels levels_to_ask(const Case& item) {
    constexpr Levels kNone{1, 0};
    const Selection& selection = options_.selection;
    if (!selection.wants(item)) {
      known_.observe(item.id, item.levels, Seen::kDeselected);
      if (std::ranges::count(selection.ops, item.op) > 0) {
        ++results_
              .cases_skipped_by_tag[*std::ranges::find_first_of(item.tags, selection.skip_tags)];
      }
      return kNone;
    }
    for (const Levels unwanted : {Levels{0, selection.levels.first - 1},
                                  Levels{selection.levels.last + 1, kLastApi.value}}) {
      if (const Levels left = item.levels & unwanted; !left.empty()) {
        known_.observe(item.id, left, Seen::kDeselected);
      }
    }
    for (const Op* needed : {item.op, &item.subject()}) {
      if (adapter_.implements(needed->name)) continue;
      ++results_.unimplemented[needed->name];
      return kNone;
    }
    const Levels claimed = options_.beyond_greeting ? Levels{} : adapter_.greeting().levels;
    const Levels levels = item.levels & selection.levels & claimed & Levels{};
    if (levels.empty()) {
      ++results_.cases_on_other_levels;
    } else if (sendable_++ % options_.shards + 1 != static_cast<std::size_t>(options_.shard)) {
      known_.observe(item.id, levels, Seen::kUndecided);
      return kNone;
    }
    return levels;
  }

  void record(const Question& asked, const Outcome& outcome) {
    const Case& item = *case_of(asked);
    if (case_of(asked) != judging_) {
      judging_ = case_of(asked);
      first_failure_ = results_.failures.size();
      if (options_.keep_cases) results_.cases.push_back({item.id, item.op, {}, first_failure_});
    }
    OpResults& op = results_.ops[item.op->name];
    const Levels level{asked.level, asked.level};
    Tally one;
    if (outcome.kind == Outcome::Kind::kNotRun) {
      // A check that would have been excused had it failed is no loss.
      if (known_.observe(item.id, level, Seen::kUndecided)) {
        one.known = 1;
      } else {
        one.not_run = 1;
        ++results_.not_run_reasons[outcome.detail];
      }
    } else if (outcome.skipped()) {
      one.skipped = 1;
      if (op.skip_reason.empty()) op.skip_reason = outcome.answer.value.get<std::string>();
    } else if (outcome.is_fault() ||
               (options_.selection.compares(item) && is_failure(item, outcome))) {
      const bool is_known = known_.observe(item.id, level, Seen::kFailed);
      (is_known ? one.known : one.failed) = 1;
      add_failure(asked, outcome, is_known);
    } else {
      known_.observe(item.id, level, Seen::kPassed);
      one.passed = 1;
    }
    op.by_level.at(asked.level) += one;
    if (options_.keep_cases) {
      results_.cases.back().tally += one;
      results_.cases.back().end_failure = results_.failures.size();
    }
    so_far_ += one;
    show_progress([this] {
      return fmt::format("{} checks, {} failed; at {}", so_far_.checked(), so_far_.failed,
                         judging_->op->name);
    });
  }

  // A case that fails alike on several levels is one failure.
  void add_failure(const Question& asked, const Outcome& outcome, bool is_known) {
    const bool alike =
        results_.failures.size() > first_failure_ && results_.failures.back().known == is_known &&
        outcome.detail == last_failed_.detail && agrees(last_failed_.answer, outcome.answer);
    if (alike) {
      results_.failures.back().levels.set(asked.level);
      return;
    }
    results_.failures.push_back(Failure::describe(case_of(asked), asked.level, outcome));
    results_.failures.back().known = is_known;
    last_failed_ = outcome;
  }

  void check_requirements() {
    for (const Op* op : options_.required) {
      const auto found = results_.ops.find(op->name);
      const std::size_t skipped = found == results_.ops.end() ? 0 : found->second.total().skipped;
      if (!adapter_.implements(op->name)) {
        results_.complaints.push_back(fmt::format("{} is required, but not implemented", op->name));
      } else if (skipped > 0) {
        results_.complaints.push_back(
            fmt::format("{} is required, but {} of its checks were skipped", op->name, skipped));
      }
    }
  }

  CaseStream& cases_;
  Adapter& adapter_;
  KnownFailures& known_;
  const CheckOptions& options_;
  Results results_;

  CasePtr asking_;
  Levels unasked_{1, 0};
  std::size_t sendable_ = 0;

  CasePtr judging_;
  std::size_t first_failure_ = 0;  // Of judging_.
  Outcome last_failed_;
  Tally so_far_;
};

}  // namespace

Results check_cases(CaseStream& cases, Adapter& adapter, KnownFailures& known,
                    const CheckOptions& options) {
  for (const std::string& name : adapter.greeting().ops) {
    if (!find_op(name) && name != "hello")
      note("warning: the adapter lists an unknown op: " + name);
  }
  return Checker(cases, adapter, known, options).run();
}

}  // namespace uidspec
