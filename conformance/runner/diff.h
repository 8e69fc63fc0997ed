// Differential testing: generated inputs, the port against the model.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "judge/failure.h"
#include "process/adapter.h"
#include "runner/findings.h"
#include "runner/results.h"
#include "runner/selection.h"

namespace uidspec {

struct DiffOptions {
  Selection selection;
  std::uint64_t seed = 0;
  // The run ends at whichever limit comes first. Corpus files do not count as generated inputs.
  std::optional<std::uint64_t> count;
  std::optional<Seconds> duration;  // From `start`, and shrinking included.
  Clock::time_point start = Clock::now();
  std::vector<std::string> corpus_files;
};

struct DiffResults {
  Tally tally;               // Of inputs, not counting those tried while shrinking.
  std::size_t left_out = 0;  // Inputs that were drawn but not asked, as for a tag.
  Findings findings;
};

// Calls `found` with each finding as soon as it is shrunk, or as far as it was when the time ran
// out. Without a duration, the same seed, options and port give the same calls. Memory does not
// grow with the length of the run. Throws Fatal if the adapter has none of the selected ops on the
// selected levels.
DiffResults run_diff(Adapter& adapter, const DiffOptions& options,
                     const std::function<void(const Failure&)>& found);

}  // namespace uidspec
