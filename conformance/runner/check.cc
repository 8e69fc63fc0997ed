#include "runner/check.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "ops/registry.h"
#include "runner/list_review.h"
#include "runner/plan.h"
#include "runner/requirements.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

// After this many new crashes on an op's `strict` inputs, the run has failed and has its examples.
constexpr std::size_t kFaultsOnStrictInputs = 6;

// A case on its way to the adapter.
struct AskedCase : Case {
  LevelSet listed;     // The levels on which it is a known failure.
  CaseResult* result;  // Null if the run does not keep it.
};

const AskedCase& asked_case(const Question& question) {
  return static_cast<const AskedCase&>(*question.request);
}

// The two ends come first, since a case that crashes the adapter on both is not asked between.
std::deque<int> in_order_of_asking(const LevelSet& levels) {
  std::deque<int> order;
  for (int level = kFirstApi.value; level <= kLastApi.value; ++level) {
    if (levels[level]) order.push_back(level);
  }
  if (order.size() > 2) std::rotate(order.begin() + 1, order.end() - 1, order.end());
  return order;
}

// The count that one check adds to.
Tally count_check(const Judge& judge, const Case& item, const Outcome& outcome, bool is_listed) {
  if (outcome.kind == Outcome::Kind::kNotRun) return {.not_run = 1, .not_run_listed = is_listed};
  if (outcome.skipped()) return {.skipped = 1};
  if (!judge.fails(item, outcome)) {
    return judge.compares(item) ? Tally{.passed = 1} : Tally{.not_compared = 1};
  }
  const bool is_fault = outcome.is_fault();
  if (is_listed) return {.known = 1, .faults = is_fault};
  return {.failed = 1, .quirks = !is_fault && item.tier() == Tier::kQuirk, .faults = is_fault};
}

class Checker {
 public:
  Checker(CaseStream& cases, Adapter& adapter, const KnownFailures& known,
          const CheckOptions& options)
      : cases_(cases),
        adapter_(adapter),
        known_(known),
        options_(options),
        judge_(options.selection.judge(adapter.greeting())),
        planner_(adapter, options, judge_, results_) {}

  Results run() {
    results_.adapter = adapter_.greeting();
    results_.levels = options_.selection.levels & results_.adapter.levels;
    adapter_.ask_all(
        [this] { return next_question(); },
        [this](const Question& question, const Outcome& outcome) { record(question, outcome); });
    for (const auto& [op, questions] : strict_questions_) ask_strict(op, questions);
    clear_progress();
    results_.restarts = adapter_.restarts();
    results_.interrupted = interrupted();
    if (!results_.interrupted && results_.bad_case.empty()) review_whole_run();
    return std::move(results_);
  }

 private:
  std::optional<Question> next_question() {
    try {
      while (results_.bad_case.empty() && !interrupted()) {
        if (unasked_.empty()) {
          if (!take_next_case()) break;
          continue;
        }
        Question question = question_on(unasked_.front());
        unasked_.pop_front();
        if (judge_.tier(*asking_) != Tier::kStrict) return question;
        strict_questions_[asking_->op->name].push_back(std::move(question));
      }
    } catch (const Fatal& problem) {
      results_.bad_case = problem.what();
    }
    return std::nullopt;
  }

  // False at the end.
  bool take_next_case() {
    std::optional<Case> item = cases_.next();
    if (!item) return false;
    const std::vector<std::size_t> entries = known_.entries_for(item->id);
    LevelSet listed;
    for (const std::size_t entry : entries)
      listed |= to_set(known_.reach(known_.lines()[entry], results_.adapter.names_levels));
    const bool is_unspecified = item->tier() == Tier::kUnspecified;
    CaseResult result{
        .id = item->id,
        .op = item->op,
        .revised = item->revised,
        .is_compared = is_unspecified ? options_.selection.unspecified : judge_.compares(*item),
        .levels = to_set(item->levels)};
    const LevelSet levels = planner_.levels_to_ask(*item, listed, result);
    const bool is_kept = options_.keep_cases || options_.writes_list || !entries.empty();
    CaseResult* kept = is_kept ? &results_.cases.emplace_back(std::move(result)) : nullptr;
    if (levels.none()) return true;
    asking_ = std::make_shared<const AskedCase>(AskedCase{std::move(*item), listed, kept});
    unasked_ = in_order_of_asking(levels);
    return true;
  }

  Question question_on(int level) const {
    if (!asking_->full_phone) return {asking_, level};
    AskedCase made{make_full_phone(*asking_, level), asking_->listed, asking_->result};
    return {std::make_shared<const AskedCase>(std::move(made)), level};
  }

  void ask_strict(std::string_view op, const std::vector<Question>& questions) {
    const bool asks_all = options_.selection.strict || options_.writes_list || options_.identifies;
    const std::size_t failed_before = so_far_.failed;
    std::size_t sent = 0;
    std::size_t recorded = 0;
    adapter_.ask_all(
        [&] { return sent < questions.size() ? std::optional(questions[sent++]) : std::nullopt; },
        [&](const Question& question, const Outcome& outcome) {
          record(question, outcome);
          ++recorded;
        },
        [&] { return !asks_all && so_far_.failed - failed_before >= kFaultsOnStrictInputs; });
    for (std::size_t i = recorded; i < questions.size() && !interrupted(); ++i) {
      ++results_.strict_checks_spared[op];
      ++results_.checks_left_out;
      if (CaseResult* result = asked_case(questions[i]).result)
        result->may_fail_on.set(questions[i].level);
    }
  }

  void record(const Question& question, const Outcome& outcome) {
    const AskedCase& item = asked_case(question);
    const bool is_same_phone =
        item.full_phone && judging_ && judging_->full_phone == item.full_phone;
    if (question.request != judging_ && !is_same_phone) {
      judging_ = case_of(question);
      first_failure_ = results_.failures.size();
      failed_outcomes_.clear();
    }
    const Tally one = count_check(judge_, item, outcome, item.listed[question.level]);
    OpResults& op = results_.ops[item.op->name];
    op.by_level.at(question.level) += one;
    so_far_ += one;
    if (one.failed + one.known > 0) add_failure(question, outcome, one.known > 0);
    if (one.not_run > 0) ++results_.not_run_reasons[outcome.detail];
    if (one.skipped > 0) {
      const auto& reason = outcome.answer.value.get_ref<const std::string&>();
      if (op.skip_reason.empty()) op.skip_reason = reason;
      op.has_other_skip_reasons |= reason != op.skip_reason;
    }
    if (item.result) add_to_case(item, question.level, outcome, one);
    show_progress([this] {
      return fmt::format("{} checks, {} failed; at {}", so_far_.asked(), so_far_.failed,
                         judging_->op->name);
    });
  }

  void add_to_case(const AskedCase& item, int level, const Outcome& outcome, const Tally& one) {
    CaseResult& result = *item.result;
    result.tally += one;
    result.first_failure = first_failure_;
    result.end_failure = results_.failures.size();
    if (one.skipped > 0) return;
    if (one.failed + one.known > 0 || (one.not_run > 0 && result.tally.faults > 0)) {
      result.failed_on.set(level);
    } else if (one.passed > 0 ||
               (one.not_compared > 0 && judge_.accepts(item, item.expect, outcome.answer))) {
      result.passed_on.set(level);
    } else {
      result.may_fail_on.set(level);
    }
  }

  // A case that fails alike on several levels is one failure.
  void add_failure(const Question& question, const Outcome& outcome, bool is_known) {
    // The words for one fault vary, such as with the id of its request, and a full phone is another
    // on each level.
    const bool may_vary = outcome.is_fault() || judging_->full_phone;
    for (std::size_t i = 0; i < failed_outcomes_.size(); ++i) {
      const Outcome& earlier = failed_outcomes_[i];
      Failure& failure = results_.failures[first_failure_ + i];
      if (failure.known == is_known && outcome.kind == earlier.kind &&
          (may_vary || agrees(earlier.answer, outcome.answer))) {
        failure.levels.set(question.level);
        return;
      }
    }
    results_.failures.push_back(
        Failure::describe(case_of(question), question.level, outcome, judge_));
    results_.failures.back().known = is_known;
    failed_outcomes_.push_back(outcome);
  }

  void review_whole_run() {
    ListReview review = review_list(known_, results_);
    results_.complaints = std::move(review.complaints);
    results_.warnings = std::move(review.warnings);
    check_requirements(adapter_, options_, planner_.ops(), results_);
    planner_.warn_of_unused_ids();
    // A greeting's tags are meant for the built-in cases.
    const Selection& selection = options_.selection;
    warn_of_unused_tags(cases_.is_built_in() ? selection.for_adapter(results_.adapter).skip_tags
                                             : selection.skip_tags,
                        cases_.tags_seen());
  }

  CaseStream& cases_;
  Adapter& adapter_;
  const KnownFailures& known_;
  const CheckOptions& options_;
  const Judge judge_;
  Results results_;
  Planner planner_;

  std::shared_ptr<const AskedCase> asking_;
  std::deque<int> unasked_;                                             // Its levels.
  std::map<std::string_view, std::vector<Question>> strict_questions_;  // By op.

  CasePtr judging_;
  std::size_t first_failure_ = 0;         // Of judging_.
  std::vector<Outcome> failed_outcomes_;  // One for each of its failures.
  Tally so_far_;
};

}  // namespace

Results check_cases(CaseStream& cases, Adapter& adapter, const KnownFailures& known,
                    const CheckOptions& options) {
  for (const std::string& name : adapter.greeting().ops) {
    if (!find_op(name) && name != "hello")
      note("warning: the adapter lists an unknown op: " + name);
  }
  std::vector<const Op*> asked_ops = options.selection.ops;
  std::erase_if(asked_ops, [&](const Op* op) { return !adapter.implements(op->name); });
  cases.decode_only(asked_ops);
  // Otherwise the cases of other ops tell a misspelt entry or tag from one that is left out.
  if (known.lines().empty() &&
      options.selection.for_adapter(adapter.greeting()).skip_tags.empty() && !options.writes_list) {
    cases.keep_to(options.selection.ops);
  }
  if (!options.identifies) cases.add_full_phones();
  return Checker(cases, adapter, known, options).run();
}

}  // namespace uidspec
