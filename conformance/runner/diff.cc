#include "runner/diff.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "process/console.h"
#include "process/fatal.h"
#include "process/interrupt.h"
#include "runner/files.h"

namespace uidspec {
namespace {

constexpr std::size_t kInputsPerRound = 2000;
constexpr std::size_t kKindsPerOp = 20;
// Shrinking is limited by work, not by time, so that a seed gives the same result on any machine.
constexpr int kShrinkBudget = 6000;
constexpr int kShrinkCostOfCrash = 20;
constexpr int kShrinkCostOfTimeout = 400;

class Differ {
 public:
  Differ(Adapter& adapter, const DiffOptions& options)
      : adapter_(adapter),
        options_(options),
        levels_(options.selection.levels & adapter.greeting().levels),
        seeds_(options.seed) {
    for (const Op* op : options.selection.ops) {
      if (adapter.implements(op->name) && !(op->levels & levels_).empty()) ops_.push_back(op);
    }
    if (ops_.empty()) throw Fatal("the adapter has none of the chosen ops on the chosen levels");
  }

  DiffResults run(const std::function<void(const Failure&)>& found) {
    while (!inputs_used_up() && !must_stop()) {
      // Rounds let the adapter work ahead, yet leave it free for shrinking in between.
      std::size_t left = kInputsPerRound;
      adapter_.ask_all(
          [&]() -> std::optional<Question> {
            while (left > 0 && !inputs_used_up() && !must_stop()) {
              --left;
              if (auto question = next_input()) return question;
            }
            return std::nullopt;
          },
          [this](const Question& asked, Outcome outcome) { record(asked, std::move(outcome)); },
          [this] { return must_stop(); });
      for (Difference& difference : std::exchange(unshrunk_, {})) {
        shrink(difference);
        clear_progress();
        found(describe(difference));
      }
    }
    clear_progress();
    return results_;
  }

 private:
  struct Difference {
    Question question;
    Outcome outcome;
    std::string kind;
  };

  std::uint64_t corpus_inputs() const { return options_.corpus_files.size() * ops_.size(); }

  bool inputs_used_up() const {
    return options_.count && drawn_ >= corpus_inputs() &&
           drawn_ - corpus_inputs() >= *options_.count;
  }

  bool must_stop() const {
    return interrupted() || !adapter_.given_up().empty() ||
           (options_.duration && Clock::now() - start_ >= *options_.duration);
  }

  // Every corpus file for every op, then generated inputs for each op in turn.
  std::optional<Question> next_input() {
    const std::uint64_t number = drawn_++;
    const Op& op = *ops_[number % ops_.size()];
    gen::Random random(seeds_.below(UINT64_MAX));
    const Levels levels = op.levels & levels_;
    const int level = random.between(levels.first, levels.last);
    if (number >= corpus_inputs()) return admit(op, op.generate(random, ApiLevel{level}), level);

    if (&op == ops_.front()) corpus_bytes_ = read_file(options_.corpus_files[number / ops_.size()]);
    gen::Random steered(corpus_bytes_);
    auto args =
        op.from_corpus ? op.from_corpus(corpus_bytes_) : op.generate(steered, ApiLevel{level});
    return args ? admit(op, std::move(*args), level) : std::nullopt;
  }

  // The question for `args`, unless the port need not answer it as the model does.
  std::optional<Question> admit(const Op& op, Json args, int level) const {
    std::optional<Case> item = derive_case(op, std::move(args), level);
    if (!item || !adapter_.implements(item->subject().name)) return std::nullopt;
    if (!options_.selection.wants(*item)) return std::nullopt;
    return Question{std::make_shared<const Case>(std::move(*item)), level};
  }

  void record(const Question& asked, Outcome outcome) {
    Tally& tally = results_.tally;
    if (outcome.is_fault() ||
        (options_.selection.compares(*case_of(asked)) && is_failure(*case_of(asked), outcome))) {
      ++tally.failed;
      std::string kind = failure_kind(*case_of(asked), outcome);
      std::set<std::string>& seen = kinds_[case_of(asked)->op];
      if (seen.size() < kKindsPerOp && seen.insert(kind).second) {
        ++results_.kinds;
        unshrunk_.push_back({asked, std::move(outcome), std::move(kind)});
      }
    } else {
      ++(!outcome.answered() ? tally.not_run : outcome.skipped() ? tally.skipped : tally.passed);
    }
    draw_progress("");
  }

  // Takes only candidates that fail in the same way, so that one bug cannot slip into another.
  void shrink(Difference& best) {
    const Op& op = *case_of(best.question)->op;
    int budget = kShrinkBudget;
    // Past the end of the run, only what is quick is still shrunk.
    const auto spent = [&] {
      return budget <= 0 || interrupted() ||
             (best.outcome.kind == Outcome::Kind::kTimeout && must_stop());
    };
    const Offer offer = [&](Json candidate) {
      if (spent()) return true;
      --budget;
      const auto question = admit(op, std::move(candidate), best.question.level);
      if (!question) return false;
      draw_progress("; shrinking");
      Outcome outcome = adapter_.ask(*question);
      if (outcome.is_fault()) {
        budget -=
            outcome.kind == Outcome::Kind::kTimeout ? kShrinkCostOfTimeout : kShrinkCostOfCrash;
      }
      const Case& item = *case_of(*question);
      if (!outcome.is_fault() && !options_.selection.compares(item)) return false;
      if (!is_failure(item, outcome) || failure_kind(item, outcome) != best.kind) return false;
      best.question = *question;
      best.outcome = std::move(outcome);
      return true;
    };
    for (bool smaller = true; smaller && !spent();) {
      const CasePtr current = case_of(best.question);  // Outlives its replacement by `offer`.
      smaller = op.shrink(current->args, offer);
    }
  }

  Failure describe(const Difference& difference) const {
    Case item = *case_of(difference.question);
    item.note = fmt::format("found by uidspec diff --seed {}: {}", options_.seed, difference.kind);
    return Failure::describe(std::make_shared<const Case>(std::move(item)),
                             difference.question.level, difference.outcome);
  }

  void draw_progress(const char* doing) const {
    show_progress([&] {
      return fmt::format("{:.0f} s: {} inputs, {} differences of {} kinds{}",
                         Seconds(Clock::now() - start_).count(), results_.tally.checked(),
                         results_.tally.failed, results_.kinds, doing);
    });
  }

  Adapter& adapter_;
  const DiffOptions& options_;
  const Levels levels_;
  const Clock::time_point start_ = Clock::now();
  std::vector<const Op*> ops_;
  gen::Random seeds_;
  std::uint64_t drawn_ = 0;
  std::string corpus_bytes_;
  std::map<const Op*, std::set<std::string>> kinds_;
  std::vector<Difference> unshrunk_;
  DiffResults results_;
};

}  // namespace

DiffResults run_diff(Adapter& adapter, const DiffOptions& options,
                     const std::function<void(const Failure&)>& found) {
  return Differ(adapter, options).run(found);
}

}  // namespace uidspec
