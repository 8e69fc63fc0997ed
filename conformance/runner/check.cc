#include "runner/check.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "ops/registry.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

using Seen = KnownFailures::Seen;

constexpr Levels kNoLevels{1, 0};

std::size_t count_levels(Levels levels) { return to_set(levels).count(); }

class Checker {
 public:
  Checker(CaseStream& cases, Adapter& adapter, KnownFailures& known, const CheckOptions& options)
      : cases_(cases),
        adapter_(adapter),
        known_(known),
        options_(options),
        selection_(options.selection.for_adapter(adapter.greeting())),
        judge_(selection_.judge(adapter.greeting())) {}

  Results run() {
    results_.adapter = adapter_.greeting();
    adapter_.ask_all([this] { return next_question(); },
                     [this](const Question& asked, const Outcome& outcome) {
                       record(case_of(asked), asked.level, outcome);
                     });
    clear_progress();
    results_.restarts = adapter_.restarts();
    results_.interrupted = interrupted();
    if (!results_.interrupted && results_.bad_case.empty()) {
      results_.complaints = known_.stale();
      results_.warnings = known_.warnings();
      check_requirements();
      report_declined_ops();
      warn_of_unused_tags(
          cases_.is_built_in() ? selection_.skip_tags : options_.selection.skip_tags,
          cases_.tags_seen());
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
        const Levels levels = levels_to_ask(*item);
        if (levels.empty()) continue;
        asking_ = std::make_shared<const Case>(std::move(*item));
        // The two ends come first: a case that crashes the adapter on both is not asked between.
        for (int level = levels.last - 1; level > levels.first; --level) unasked_.push_back(level);
        if (levels.last != levels.first) unasked_.push_back(levels.last);
        unasked_.push_back(levels.first);
      } catch (const Fatal& problem) {
        results_.bad_case = problem.what();
      }
    }
    const int level = unasked_.back();
    unasked_.pop_back();
    return Question{asking_, level};
  }

  // Counts the case under the reason for leaving it out, if it is left out.
  Levels levels_to_ask(const Case& item) {
    if (!selection_.names(item)) {
      known_.observe(item.id, item.levels, Seen::kDeselected);
      return kNoLevels;
    }
    for (const Levels unwanted : {Levels{0, selection_.levels.first - 1},
                                  Levels{selection_.levels.last + 1, kLastApi.value}}) {
      if (const Levels left = item.levels & unwanted; !left.empty())
        known_.observe(item.id, left, Seen::kDeselected);
    }
    const Levels claimed = options_.beyond_greeting ? Levels{} : adapter_.greeting().levels;
    const Levels levels = item.levels & selection_.levels & claimed & Levels{};
    const Op* missing = !adapter_.implements(item.op->name)         ? item.op
                        : !adapter_.implements(item.subject().name) ? &item.subject()
                                                                    : nullptr;
    if (const auto tag = selection_.skipped_tag(item)) {
      leave_out_for_tag(item, *tag, missing ? kNoLevels : levels);
      const bool is_greetings_choice = !options_.selection.skipped_tag(item);
      if (is_greetings_choice && missing) ++results_.unimplemented[missing->name];
      if (is_greetings_choice && !missing && !levels.empty()) declined_[item.op->name].insert(*tag);
    } else if (missing) {
      ++results_.unimplemented[missing->name];
    } else if (levels.empty()) {
      ++results_.cases_on_other_levels;
    } else if (!is_in_shard(sendable_++)) {
      known_.observe(item.id, levels, Seen::kUndecided);
    } else {
      return levels;
    }
    return kNoLevels;
  }

  bool is_in_shard(std::size_t number) const {
    return number % options_.shards + 1 == static_cast<std::size_t>(options_.shard);
  }

  // `levels` are those on which it would have been asked otherwise.
  void leave_out_for_tag(const Case& item, const std::string& tag, Levels levels) {
    const bool is_unspecified = tag == tag_of(Tier::kUnspecified);
    const bool was_moved = !item.revised.empty() && tag == tag_of(item.tier());
    known_.observe(item.id, item.levels & selection_.levels,
                   was_moved        ? Seen::kExcused
                   : is_unspecified ? Seen::kNotCompared
                                    : Seen::kDeselected);
    if (levels.empty() || !is_in_shard(skipped_for_tags_++)) return;
    ++results_.cases_skipped_by_tag[tag];
    if (!is_unspecified) results_.checks_skipped_by_tag += count_levels(levels);
  }

  void record(const CasePtr& item, int level, const Outcome& outcome) {
    if (item != judging_) {
      judging_ = item;
      first_failure_ = results_.failures.size();
      failed_outcomes_.clear();
      if (options_.keep_cases) results_.cases.push_back({item->id, item->op, {}, first_failure_});
    }
    OpResults& op = results_.ops[item->op->name];
    if (outcome.skipped()) {
      const auto& reason = outcome.answer.value.get_ref<const std::string&>();
      if (op.skip_reason.empty()) op.skip_reason = reason;
      op.has_other_skip_reasons |= reason != op.skip_reason;
    }
    const Tally one = settle(item, level, outcome);
    op.by_level.at(level) += one;
    if (options_.keep_cases) {
      CaseResult& result = results_.cases.back();
      result.tally += one;
      result.end_failure = results_.failures.size();
      result.passed_on[level] = one.passed > 0;
      result.unexcused_on[level] = one.failed + one.not_run > 0;
    }
    so_far_ += one;
    show_progress([this] {
      return fmt::format("{} checks, {} failed; at {}", so_far_.asked(), so_far_.failed,
                         judging_->op->name);
    });
  }

  // Tells the known failures of one check, and gives the count that it adds to.
  Tally settle(const CasePtr& item, int level, const Outcome& outcome) {
    const auto observe = [&](Seen seen) { return known_.observe(item->id, {level, level}, seen); };
    if (outcome.kind == Outcome::Kind::kNotRun) {
      // A check that would have been excused had it failed is no loss.
      if (observe(Seen::kUndecided)) return {.known = 1};
      ++results_.not_run_reasons[outcome.detail];
      return {.not_run = 1};
    }
    if (outcome.skipped()) return {.skipped = 1};
    if (judge_.fails(*item, outcome)) {
      // An adapter that names no levels is asked about new ones without having claimed them.
      const bool is_known = observe(Seen::kFailed) || (!adapter_.greeting().names_levels &&
                                                       known_.carry_forward(item->id, level));
      add_failure(item, level, outcome, is_known);
      if (is_known) return {.known = 1};
      return {.failed = 1, .quirks = item->tier() == Tier::kQuirk && !outcome.is_fault()};
    }
    if (judge_.compares(*item)) {
      observe(item->revised.empty() ? Seen::kPassed : Seen::kExcused);
      return {.passed = 1};
    }
    const bool is_plain =
        item->revised.empty() && judge_.accepts(*item, item->expect, outcome.answer);
    observe(is_plain ? Seen::kNotCompared : Seen::kExcused);
    return {.not_compared = 1};
  }

  // A case that fails alike on several levels is one failure.
  void add_failure(const CasePtr& item, int level, const Outcome& outcome, bool is_known) {
    for (std::size_t i = 0; i < failed_outcomes_.size(); ++i) {
      const Outcome& earlier = failed_outcomes_[i];
      Failure& failure = results_.failures[first_failure_ + i];
      // The words for one fault vary with how it was met, such as with the id of its request.
      if (failure.known == is_known && outcome.kind == earlier.kind &&
          (outcome.is_fault() || agrees(earlier.answer, outcome.answer))) {
        failure.levels.set(level);
        return;
      }
    }
    results_.failures.push_back(Failure::describe(item, level, outcome, judge_));
    results_.failures.back().known = is_known;
    failed_outcomes_.push_back(outcome);
  }

  Tally total_of(std::string_view op) const {
    const auto found = results_.ops.find(op);
    return found == results_.ops.end() ? Tally{} : found->second.total();
  }

  void check_requirements() {
    for (const Op* op : options_.required) {
      const std::size_t skipped = total_of(op->name).skipped;
      if (!adapter_.implements(op->name)) {
        results_.complaints.push_back(fmt::format("{} is required, but not implemented", op->name));
      } else if (skipped > 0) {
        results_.complaints.push_back(
            fmt::format("{} is required, but {} of its checks were skipped", op->name, skipped));
      }
    }
  }

  // A greeting that lists an op and skips the tags of all its cases is most likely a mistake. One
  // shard cannot tell.
  void report_declined_ops() {
    for (const auto& [name, tags] : declined_) {
      if (total_of(name).checked() > 0 || options_.shards > 1) continue;
      const std::string why = fmt::format("no answer was compared: the greeting's skip_tags has {}",
                                          fmt::join(tags, ", "));
      if (std::ranges::count(options_.required, find_op(name)) > 0) {
        results_.complaints.push_back(fmt::format("{} is required, but {}", name, why));
      } else {
        note(fmt::format("warning: the adapter lists {}, but {}", name, why));
      }
    }
  }

  CaseStream& cases_;
  Adapter& adapter_;
  KnownFailures& known_;
  const CheckOptions& options_;
  const Selection selection_;
  const Judge judge_;
  Results results_;

  CasePtr asking_;
  std::vector<int> unasked_;  // Its levels, the next one last.
  std::size_t sendable_ = 0;
  std::size_t skipped_for_tags_ = 0;
  std::map<std::string_view, std::set<std::string>> declined_;  // The greeting's tags, by op.

  CasePtr judging_;
  std::size_t first_failure_ = 0;         // Of judging_.
  std::vector<Outcome> failed_outcomes_;  // One for each of its failures.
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
