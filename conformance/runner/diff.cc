#include "runner/diff.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "runner/diff_inputs.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

// Rounds let the adapter work ahead, yet leave it free for shrinking in between. Their size follows
// the adapter's speed.
constexpr std::size_t kShortestRound = 8;
constexpr std::size_t kLongestRound = 4096;
constexpr Seconds kRoundTime{0.4};

// Shrinking is limited by work, so that a seed gives the same result on any machine. A run that is
// limited by time also gives no finding more than a share of that.
constexpr std::size_t kShrinkBudget = 6000;
constexpr std::size_t kBytesPerUnitOfWork = 16384;
constexpr std::size_t kShrinkCostOfCrash = 20;
constexpr std::size_t kShrinkCostOfTimeout = 400;
constexpr double kShareOfTimePerFinding = 0.2;

std::vector<const Op*> ops_to_try(const Adapter& adapter, const Selection& selection) {
  std::vector<const Op*> ops;
  for (const Op* op : selection.ops) {
    if (adapter.implements(op->name) && !(op->levels & selection.levels).empty()) ops.push_back(op);
  }
  if (ops.empty()) throw Fatal("the adapter has none of the chosen ops on the chosen levels");
  return ops;
}

Selection claimed_part(const Selection& wanted, const Greeting& greeting) {
  Selection selection = wanted.for_adapter(greeting);
  selection.levels = selection.levels & greeting.levels;
  return selection;
}

class Differ {
 public:
  Differ(Adapter& adapter, const DiffOptions& options)
      : adapter_(adapter),
        options_(options),
        selection_(claimed_part(options.selection, adapter.greeting())),
        judge_(selection_.judge(adapter.greeting())),
        inputs_(ops_to_try(adapter, selection_), selection_, options.seed, options.count,
                options.corpus_files) {}

  DiffResults run(const std::function<void(const Failure&)>& found) {
    for (std::size_t round = kShortestRound; !inputs_.used_up() && !must_stop();) {
      const auto start = Clock::now();
      ask_round(round);
      round = std::clamp(Clock::now() - start < kRoundTime ? round * 2 : round / 2, kShortestRound,
                         kLongestRound);
      for (Suspect& suspect : std::exchange(suspects_, {})) {
        if (!results_.findings.is_worth_shrinking(*suspect.item, suspect.difference)) continue;
        const Shrunk shrunk = shrink(suspect);
        if (!results_.findings.add(*suspect.item, suspect.difference, shrunk.effort,
                                   shrunk.is_smallest))
          continue;
        // One input may be the smallest of several kinds, and is shown with all of them.
        if (!shown_.insert(suspect.item->id).second) continue;
        clear_progress();
        found(describe(suspect, shrunk));
      }
    }
    clear_progress();
    return std::move(results_);
  }

 private:
  // A failure, and the one of its differences that is being followed.
  struct Suspect {
    CasePtr item;
    Outcome outcome;
    Difference difference;
  };

  struct Shrunk {
    std::size_t effort = 0;
    bool is_smallest = true;
  };

  Seconds elapsed() const { return Clock::now() - options_.start; }

  bool must_stop() const {
    return interrupted() || !adapter_.given_up().empty() ||
           (options_.duration && elapsed() >= *options_.duration);
  }

  void ask_round(std::size_t left) {
    adapter_.ask_all(
        [&]() -> std::optional<Question> {
          while (left > 0 && !inputs_.used_up() && !must_stop()) {
            --left;
            std::optional<DiffInput> input = inputs_.next();
            if (!input) continue;
            std::optional<Case> derived =
                derive_case(*input->op, {std::move(input->args)}, input->level);
            if (derived) inputs_.note_answer(derived->expect);
            if (CasePtr item = admit(std::move(derived)))
              return Question{std::move(item), input->level};
            ++results_.left_out;
          }
          return std::nullopt;
        },
        [this](const Question& asked, const Outcome& outcome) { record(case_of(asked), outcome); },
        [this] { return must_stop(); });
  }

  // Null if there is no case, or the port is not asked it.
  CasePtr admit(std::optional<Case> item) const {
    if (!item || !adapter_.implements(item->subject().name) || !selection_.wants(*item))
      return nullptr;
    return std::make_shared<const Case>(std::move(*item));
  }

  void record(const CasePtr& item, const Outcome& outcome) {
    Tally& tally = results_.tally;
    if (judge_.fails(*item, outcome)) {
      ++tally.failed;
      tally.quirks += item->tier() == Tier::kQuirk && !outcome.is_fault();
      for (Difference& difference : differences(judge_, *item, outcome)) {
        if (results_.findings.is_new(*item, difference))
          suspects_.push_back({item, outcome, std::move(difference)});
      }
    } else if (!outcome.answered()) {
      ++tally.not_run;
    } else {
      ++(outcome.skipped()        ? tally.skipped
         : judge_.compares(*item) ? tally.passed
                                  : tally.not_compared);
    }
    draw_progress("");
  }

  // Takes only candidates with the same symptom, so that one bug cannot slip into another, and none
  // of a lower tier, so that a plain bug does not end up as one that may be declined.
  Shrunk shrink(Suspect& best) {
    const Op& op = *best.item->op;
    const int level = best.item->levels.first;
    const Seconds start = elapsed();
    Shrunk shrunk;
    const Offer offer = [&](Json candidate) {
      const bool is_late =
          options_.duration && elapsed() - start > *options_.duration * kShareOfTimePerFinding;
      if (shrunk.effort >= kShrinkBudget || is_late || must_stop()) {
        shrunk.is_smallest = false;
        return true;
      }
      CasePtr item = admit(derive_case(op, {std::move(candidate)}, level));
      shrunk.effort += 1 + (item ? item : best.item)->args_text.size() / kBytesPerUnitOfWork;
      if (!item || item->tier() > best.item->tier()) return false;
      draw_progress("; shrinking");
      Outcome outcome = adapter_.ask({item, level});
      if (outcome.is_fault()) {
        shrunk.effort +=
            outcome.kind == Outcome::Kind::kTimeout ? kShrinkCostOfTimeout : kShrinkCostOfCrash;
      }
      if (!judge_.fails(*item, outcome)) return false;
      std::vector<Difference> all = differences(judge_, *item, outcome);
      const auto same = std::ranges::find(all, best.difference.symptom, &Difference::symptom);
      if (same == all.end()) return false;
      best = {std::move(item), std::move(outcome), std::move(*same)};
      return true;
    };
    for (bool smaller = true; smaller && shrunk.is_smallest;) {
      const CasePtr current = best.item;  // Outlives its replacement by `offer`.
      smaller = op.shrink(current->args, offer);
    }
    return shrunk;
  }

  Failure describe(const Suspect& suspect, const Shrunk& shrunk) const {
    auto item = std::make_shared<Case>(*suspect.item);
    item->note =
        fmt::format("found by uidspec diff --seed {}: {}{}", options_.seed, suspect.difference.kind,
                    shrunk.is_smallest ? "" : " (not fully shrunk)");
    Failure failure = Failure::describe(item, item->levels.first, suspect.outcome, judge_);
    std::stable_partition(failure.differences.begin(), failure.differences.end(),
                          [&](const Difference& difference) {
                            return difference.symptom == suspect.difference.symptom;
                          });
    return failure;
  }

  void draw_progress(const char* doing) const {
    show_progress([&] {
      return fmt::format("{:.0f} s: {} inputs, {} differ, {} shown{}", elapsed().count(),
                         results_.tally.asked(), results_.tally.failed, shown_.size(), doing);
    });
  }

  Adapter& adapter_;
  const DiffOptions& options_;
  const Selection selection_;
  const Judge judge_;
  DiffInputs inputs_;
  std::vector<Suspect> suspects_;
  std::set<std::string> shown_;  // By id.
  DiffResults results_;
};

}  // namespace

DiffResults run_diff(Adapter& adapter, const DiffOptions& options,
                     const std::function<void(const Failure&)>& found) {
  return Differ(adapter, options).run(found);
}

}  // namespace uidspec
