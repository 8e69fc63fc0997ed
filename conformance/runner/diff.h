// Differential testing: generated inputs, the port against the model.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "judge/search.h"
#include "process/adapter.h"
#include "runner/results.h"
#include "runner/selection.h"

namespace uidspec {

struct CorpusFolder {
  std::string name;
  std::vector<std::string> files;
};

struct DiffOptions {
  Selection selection;
  std::uint64_t seed = 0;
  // The run ends at whichever limit comes first. Corpus files do not count as generated inputs.
  std::optional<std::uint64_t> count;
  std::optional<Seconds> duration;  // From `start`, and shrinking included.
  Clock::time_point start = Clock::now();
  std::vector<CorpusFolder> corpora;
  std::vector<SavedFinding> known;
  std::vector<SavedFinding> saved;
};

struct DiffResults {
  struct OfOp {
    const Op* op;
    Tally tally;       // Of inputs, not counting those tried while shrinking.
    int restarts = 0;  // One for each of them that ended the adapter.
  };
  struct OfCorpus {
    std::size_t tried = 0;  // Files. Fewer than it has if the run ended first.
    std::size_t read = 0;   // Those that the model reads for one of the ops.
  };

  Tally total() const;

  std::vector<OfOp> ops;
  std::vector<OfCorpus> corpora;
  std::size_t left_out = 0;  // Inputs that were drawn but not asked, as for a tag.
  Findings findings;
  FindingCounts counts;
  KnownCases known;
  Seconds took{};
  std::string trouble;  // The error that ended the run, if one did.
};

// Calls `found` with each new finding as soon as it is shrunk, or as far as it was when the time
// ran out. With a duration, each op gets the same time. Without, each gets the same number of
// inputs, and the same seed, options and port give the same calls. Memory does not grow with the
// length of the run. Throws Fatal if the adapter has none of the selected ops on the selected
// levels.
DiffResults run_diff(Adapter& adapter, const DiffOptions& options,
                     const std::function<void(const Discovery&)>& found);

}  // namespace uidspec
