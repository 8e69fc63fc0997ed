#include "runner/diff.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "runner/case_stream.h"
#include "runner/diff_inputs.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/files.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

// A round is of one op. It lets the adapter work ahead, and leaves it free for shrinking at its
// end. Rounds grow, but in a run that is limited by time only while they are quick.
constexpr std::size_t kFirstRound = 8;
constexpr std::size_t kLongestRound = 4096;
constexpr Seconds kRoundTime{0.2};
constexpr std::size_t kCorpusFilesPerRound = 256;

// In a run that is limited by time, no finding is shrunk for longer than this part of it.
constexpr double kShareOfTimePerFinding = 0.2;

Selection claimed_part(const Selection& wanted, const Greeting& greeting) {
  Selection selection = wanted.for_adapter(greeting);
  selection.levels = selection.levels & greeting.levels;
  return selection;
}

class Differ {
 public:
  Differ(Adapter& adapter, const DiffOptions& options,
         const std::function<void(const Discovery&)>& found)
      : adapter_(adapter),
        options_(options),
        selection_(claimed_part(options.selection, adapter.greeting())),
        judge_(selection_.judge(adapter.greeting())),
        port_(port_access()),
        search_(judge_, port_,
                {.finder = fmt::format("uidspec diff --seed {}", options.seed),
                 .levels = selection_.levels,
                 .saved = options.saved,
                 .report = [this, &found](const Discovery& discovery) {
                   ++shown_;
                   clear_progress();
                   found(discovery);
                 }}) {
    for (const Op* op : selection_.ops) {
      if (!adapter.implements(op->name) || (op->levels & selection_.levels).empty()) continue;
      const Wish wish{kLastApi, judge_.takes(*op), selection_.skip_tags};
      const std::uint64_t seed = options.seed + (std::uint64_t{lanes_.size()} << 40);
      lanes_.push_back({{*op, selection_.levels, wish, port_, seed}, {op}});
      if (options.duration) lanes_.back().round = 1;
    }
    if (lanes_.empty()) throw Fatal("the adapter has none of the chosen ops on the chosen levels");
    load_large_cases();
  }

  DiffResults run() {
    try {
      const auto is_wanted = [this](const Case& item) { return !interrupted() && is_asked(item); };
      search_.learn(options_.known, is_wanted, results_.known);
      results_.corpora.resize(options_.corpora.size());
      for (std::size_t i = 0; i < options_.corpora.size(); ++i)
        ask_corpus(options_.corpora[i], results_.corpora[i]);
      while (Lane* lane = next_lane()) ask_round(*lane);
    } catch (const Fatal& problem) {
      results_.trouble = problem.what();
    }
    clear_progress();
    for (const Lane& lane : lanes_) results_.ops.push_back(lane.results);
    results_.findings = search_.findings();
    results_.took = elapsed();
    return std::move(results_);
  }

 private:
  // One op's part of the run.
  struct Lane {
    DiffInputs inputs;
    DiffResults::OfOp results;
    std::uint64_t drawn = 0;
    Seconds time{};
    std::size_t round = kFirstRound;
  };

  Seconds elapsed() const { return Clock::now() - options_.start; }

  bool must_stop() const {
    return interrupted() || !adapter_.given_up().empty() ||
           (options_.duration && elapsed() >= *options_.duration);
  }

  bool is_asked(const Case& item) const {
    return adapter_.implements(item.op->name) && adapter_.implements(item.subject().name) &&
           selection_.wants(item, judge_);
  }

  Lane& lane_of(const Op& op) {
    return *std::ranges::find(lanes_, &op, [](const Lane& lane) { return lane.results.op; });
  }

  PortAccess port_access() {
    return {.admit = [this](const Op& op, Input input, int level) -> CasePtr {
              std::optional<Case> item = derive_case(op, std::move(input), level);
              if (!item || !is_asked(*item)) return nullptr;
              return std::make_shared<const Case>(std::move(*item));
            },
            .ask =
                [this](const CasePtr& item) {
                  draw_progress("; shrinking");
                  return adapter_.ask({item, item->levels.first});
                },
            .start_clock =
                [this] {
                  return [this, start = elapsed()] {
                    return must_stop() ||
                           (options_.duration &&
                            elapsed() - start > *options_.duration * kShareOfTimePerFinding);
                  };
                }};
  }

  void load_large_cases() {
    std::vector<const Op*> file_ops;
    for (const Lane& lane : lanes_) {
      if (lane.results.op->file) file_ops.push_back(lane.results.op);
    }
    if (file_ops.empty()) return;
    CaseStream cases({});
    cases.keep_to(file_ops);
    while (auto item = cases.next()) {
      const bool is_sound =
          item->expect.kind == Answer::Kind::kOk && judge_.tier(*item) <= Tier::kQuirk;
      if (!is_sound || !is_asked(*item)) continue;
      DiffInputs& inputs = lane_of(*item->op).inputs;
      inputs.add_if_large(std::move(*item));
    }
  }

  void ask_corpus(const CorpusFolder& folder, DiffResults::OfCorpus& counts) {
    std::vector<bool> is_read(folder.files.size());
    for (std::size_t first = 0; first < folder.files.size() && !must_stop();
         first += kCorpusFilesPerRound) {
      const std::size_t end = std::min(first + kCorpusFilesPerRound, folder.files.size());
      for (Lane& lane : lanes_) {
        std::size_t next = first;
        ask(lane, [&]() -> CasePtr {
          while (next < end && !must_stop()) {
            const std::string& path = folder.files[next];
            bool is_sound = false;
            CasePtr item = lane.inputs.from_corpus(path, read_file(path), is_sound);
            counts.read += is_sound && !is_read[next] ? 1 : 0;
            is_read[next] = is_read[next] || is_sound;
            counts.tried = std::max(counts.tried, ++next);
            if (item) return item;
          }
          return nullptr;
        });
      }
    }
  }

  // The op that has had the least time, or in a run without a duration the fewest inputs.
  Lane* next_lane() {
    if (must_stop() || (options_.count && drawn_ >= *options_.count)) return nullptr;
    Lane* least = nullptr;
    for (Lane& lane : lanes_) {
      if (!lane.inputs.has_more()) continue;
      if (!least || (options_.duration ? lane.time < least->time : lane.drawn < least->drawn))
        least = &lane;
    }
    return least;
  }

  void ask_round(Lane& lane) {
    std::uint64_t left = lane.round;
    // The last rounds are cut, so that the ops end level.
    if (options_.count)
      left = std::clamp<std::uint64_t>((*options_.count - drawn_) / lanes_.size(), 1, left);
    const Seconds start = elapsed();
    const Seconds asking = ask(lane, [&]() -> CasePtr {
      while (left > 0 && lane.inputs.has_more() && !must_stop()) {
        CasePtr item = lane.inputs.next();
        results_.left_out += item ? 0 : 1;
        if (!item) continue;
        --left;
        ++drawn_;
        ++lane.drawn;
        return item;
      }
      return nullptr;
    });
    lane.time += elapsed() - start;
    const bool is_slow = options_.duration && asking > kRoundTime;
    lane.round =
        std::clamp<std::size_t>(is_slow ? lane.round / 2 : lane.round * 2, 1, kLongestRound);
  }

  // Asks what `next` gives until that is null, and then follows the failures. Returns the time of
  // the first part.
  Seconds ask(Lane& lane, const std::function<CasePtr()>& next) {
    const Seconds start = elapsed();
    Tally& tally = lane.results.tally;
    std::vector<std::pair<CasePtr, Outcome>> failures;
    adapter_.ask_all(
        [&]() -> std::optional<Question> {
          CasePtr item = next();
          if (!item) return std::nullopt;
          const int level = item->levels.first;
          return Question{std::move(item), level};
        },
        [&](const Question& asked, Outcome outcome) {
          const CasePtr item = case_of(asked);
          search_.note_asked(*item, outcome);
          ++asked_;
          lane.results.restarts += outcome.is_fault() ? 1 : 0;
          if (judge_.fails(*item, outcome)) {
            failures.emplace_back(item, std::move(outcome));
          } else {
            ++(!outcome.answered()      ? tally.not_run
               : outcome.skipped()      ? tally.skipped
               : judge_.compares(*item) ? tally.passed
                                        : tally.not_compared);
          }
          draw_progress("");
        },
        [this] { return must_stop(); });
    const Seconds asking = elapsed() - start;
    for (const auto& [item, outcome] : failures) follow(item, outcome, tally);
    return asking;
  }

  void follow(const CasePtr& item, const Outcome& outcome, Tally& tally) {
    const Search::Seen seen = search_.examine(item, outcome);
    ++(seen.is_known ? tally.known : tally.failed);
    tally.faults += outcome.is_fault() ? 1 : 0;
    tally.quirks += !seen.is_known && item->tier() == Tier::kQuirk && !outcome.is_fault() ? 1 : 0;
    results_.counts.times.resize(search_.findings().all().size());
    for (const std::size_t finding : seen.findings) ++results_.counts.times[finding];
    results_.counts.unlisted += seen.has_unlisted ? 1 : 0;
  }

  void draw_progress(const char* doing) const {
    show_progress([&] {
      return fmt::format("{:.0f} s: {} inputs, {} shown{}", elapsed().count(), asked_, shown_,
                         doing);
    });
  }

  Adapter& adapter_;
  const DiffOptions& options_;
  const Selection selection_;
  const Judge judge_;
  const PortAccess port_;
  Search search_;
  std::deque<Lane> lanes_;
  std::uint64_t drawn_ = 0;  // Generated inputs, which count towards options_.count.
  std::size_t asked_ = 0;
  std::size_t shown_ = 0;
  DiffResults results_;
};

}  // namespace

Tally DiffResults::total() const {
  Tally sum;
  for (const OfOp& op : ops) sum += op.tally;
  return sum;
}

DiffResults run_diff(Adapter& adapter, const DiffOptions& options,
                     const std::function<void(const Discovery&)>& found) {
  return Differ(adapter, options, found).run();
}

}  // namespace uidspec
