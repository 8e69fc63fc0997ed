#include "runner/sweep.h"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <mutex>
#include <vector>

#include "ops/registry.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

constexpr std::int64_t kFirstBlockSize = 1024;
constexpr Seconds kLongestBlockTime{0.2};

// What the jobs share. Blocks go out in rising order, so once one fails no later one is needed.
class SweepState {
 public:
  explicit SweepState(const SweepOptions& options)
      : ids_(options.ids),
        unspecified_(unspecified_ids(*options.op, ids_, ApiLevel{options.level})),
        next_(ids_.from),
        end_(ids_.from + ids_.count) {}

  // Up to `size` ids, of which none is unspecified.
  std::optional<Block> take(std::int64_t size) {
    const std::lock_guard lock(mutex_);
    auto gap = std::ranges::lower_bound(unspecified_, next_);
    for (; gap != unspecified_.end() && *gap == next_; ++gap, ++next_) ++results_.unspecified;
    if (next_ >= end_ || interrupted()) return std::nullopt;
    const std::int64_t end = gap == unspecified_.end() ? end_ : std::min(end_, *gap);
    const Block block{next_, std::min(size, end - next_)};
    next_ += block.count;
    return block;
  }

  void add(std::int64_t agreed, std::int64_t skipped, bool by_checksum) {
    const std::lock_guard lock(mutex_);
    results_.agreed += agreed;
    results_.skipped += skipped;
    results_.by_checksum |= by_checksum;
    show_progress([this] {
      const auto done = static_cast<double>(results_.agreed + results_.skipped);
      const auto all = static_cast<double>(ids_.count);
      const double seconds = Seconds(Clock::now() - start_).count();
      return fmt::format("{:.1f}% of {} ids, about {:.0f} s to go", 100 * done / all, ids_.count,
                         seconds * (all - done) / std::max(done, 1.0));
    });
  }

  void fail(std::int64_t id, Failure failure) {
    const std::lock_guard lock(mutex_);
    if (results_.failure && results_.first_difference < id) return;
    end_ = std::min(end_, id);
    results_.first_difference = id;
    results_.failure = std::move(failure);
  }

  void abandon() {
    const std::lock_guard lock(mutex_);
    end_ = next_;
  }

  // Once the jobs have ended.
  const SweepResults& results() const { return results_; }

 private:
  const Block ids_;
  const std::vector<std::int64_t> unspecified_;
  const Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  std::int64_t next_;
  std::int64_t end_;
  SweepResults results_;
};

// Every block is compared whatever its tier, and finding that out would cost more than its
// checksum.
const Op& sweep_without_tier() {
  static const Op op = [] {
    Op sweep = *find_op("sweep");
    sweep.tier = nullptr;
    return sweep;
  }();
  return op;
}

// A checksum covers the ids of every tier, so asking id by id compares them all too.
bool sweep_fails(const Question& question, const Outcome& outcome) {
  return Judge(/*strict=*/true).fails(*case_of(question), outcome);
}

class SweepJob {
 public:
  SweepJob(const SweepOptions& options, SweepState& state)
      : options_(options), op_(*options.op), state_(state), adapter_(options.adapter) {
    use_checksums_ = adapter_.implements(sweep_.name);
    if (!adapter_.implements(op_.name) || !adapter_.greeting().levels.contains(options.level)) {
      throw Fatal(fmt::format("the adapter does not offer {} on API {}", op_.name, options.level));
    }
  }

  void run() {
    // Blocks grow to suit the port's speed, and stay far below the time-out.
    const Seconds target = std::min(kLongestBlockTime, options_.adapter.timeout / 10);
    for (std::int64_t size = kFirstBlockSize; const auto block = state_.take(size);) {
      const auto start = Clock::now();
      if (!use_checksums_ || !compare_checksums(*block)) compare_each(*block);
      if (!adapter_.given_up().empty() && !interrupted()) throw Fatal(adapter_.given_up());
      const Seconds took = Clock::now() - start;
      if (took < target / 2) size *= 2;
      if (took > target) size = std::max(size / 2, kFirstBlockSize);
    }
  }

 private:
  struct Trial {
    bool failed() const { return sweep_fails(question, outcome); }

    Question question;
    Outcome outcome;
  };

  Question question_for(const Op& op, Json args, std::string id) const {
    Case item = derive_case(op, {std::move(args)}, options_.level).value();
    item.id = std::move(id);
    return {std::make_shared<const Case>(std::move(item)), options_.level};
  }

  Question question_for(std::int64_t id) const {
    return question_for(op_, Json{{op_.sweepable->arg, id}}, fmt::format("{}/{}", op_.name, id));
  }

  Trial try_block(Block block) {
    const Question question =
        question_for(sweep_, sweep_args(op_, block),
                     fmt::format("sweep/{}/{}+{}", op_.name, block.from, block.count));
    return {question, adapter_.ask(question)};
  }

  // False if the port declines to compute checksums.
  bool compare_checksums(Block block) {
    Trial trial = try_block(block);
    if (trial.outcome.skipped()) return use_checksums_ = false;
    if (trial.failed()) {
      narrow(block, std::move(trial));
    } else if (trial.outcome.answered()) {
      state_.add(block.count, 0, /*by_checksum=*/true);
    }
    return true;
  }

  // Halves a failed block down to its first wrong id, then asks about that id directly.
  void narrow(Block block, Trial failed) {
    while (block.count > 1) {
      Block half{block.from, block.count / 2};
      Trial trial = try_block(half);
      if (!trial.failed()) {
        half = {block.from + half.count, block.count - half.count};
        trial = try_block(half);
      }
      if (!trial.failed()) break;  // Only the whole is wrong, so the port's checksum is.
      block = half;
      failed = std::move(trial);
    }
    if (block.count == 1) {
      const Question question = question_for(block.from);
      if (Trial direct{question, adapter_.ask(question)}; direct.failed())
        failed = std::move(direct);
    }
    report(block.from, failed.question, failed.outcome);
  }

  void compare_each(Block block) {
    std::int64_t asked = 0;
    std::int64_t agreed = 0;
    std::int64_t skipped = 0;
    bool failed = false;
    adapter_.ask_all(
        [&]() -> std::optional<Question> {
          if (failed || asked == block.count) return std::nullopt;
          return question_for(block.from + asked++);
        },
        [&](const Question& question, const Outcome& outcome) {
          if (failed || outcome.kind == Outcome::Kind::kNotRun) return;
          failed = sweep_fails(question, outcome) && !is_nameless(question, outcome);
          if (failed)
            return report(case_of(question)->args.front().get<std::int64_t>(), question, outcome);
          ++(outcome.skipped() ? skipped : agreed);
        },
        [&] { return failed; });
    state_.add(agreed, skipped, /*by_checksum=*/false);
  }

  // A checksum cannot tell an empty name from not_found, so asking id by id does not either.
  static bool is_nameless(const Question& question, const Outcome& outcome) {
    return same_json(case_of(question)->expect.value, "") && outcome.answered() &&
           agrees(Answer::error("not_found", ""), outcome.answer);
  }

  void report(std::int64_t id, const Question& question, const Outcome& outcome) {
    state_.fail(id, Failure::describe(case_of(question), question.level, outcome));
  }

  const SweepOptions& options_;
  const Op& op_;
  const Op& sweep_ = sweep_without_tier();
  SweepState& state_;
  Adapter adapter_;
  bool use_checksums_;
};

}  // namespace

SweepResults run_sweep(const SweepOptions& options) {
  SweepState state(options);
  // One job starts ahead of the rest, so that a wrong command is reported once.
  SweepJob first(options, state);
  const auto work = [&](SweepJob* job) {
    try {
      job ? job->run() : SweepJob(options, state).run();
    } catch (const Fatal&) {
      state.abandon();
      throw;
    }
  };
  std::vector<std::future<void>> others;
  for (int job = 1; job < options.jobs && job * kFirstBlockSize < options.ids.count; ++job) {
    others.push_back(std::async(std::launch::async, work, nullptr));
  }
  work(&first);
  for (std::future<void>& other : others) other.get();
  clear_progress();
  return state.results();
}

}  // namespace uidspec
