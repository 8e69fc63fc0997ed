// Everything that a run found, for the reports. A check is one case on one level.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "judge/failure.h"
#include "protocol/protocol.h"

namespace uidspec {

// Counts of checks.
struct Tally {
  Tally& operator+=(const Tally& other);
  // Those that had a verdict, and those too that could only have crashed.
  std::size_t checked() const { return passed + failed + known; }
  std::size_t asked() const { return checked() + not_compared; }
  std::size_t all() const { return asked() + skipped + not_run; }

  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t known = 0;         // Failed, and listed as a known failure.
  std::size_t skipped = 0;       // Declined by the adapter.
  std::size_t not_run = 0;       // Lost to the adapter's faults.
  std::size_t not_compared = 0;  // Tagged `strict`, and answered without a fault.
  std::size_t quirks = 0;        // Those of `failed` that are wrong answers to a quirk.
};

struct OpResults {
  Tally total() const;

  std::array<Tally, kLastApi.value + 1> by_level;
  std::string skip_reason;  // The first one given.
  bool has_other_skip_reasons = false;
};

struct CaseResult {
  std::string id;
  const Op* op;
  Tally tally;
  std::size_t first_failure;  // Its failures are this range of Results::failures.
  std::size_t end_failure;
  LevelSet passed_on;
  LevelSet unexcused_on;  // Failed or not run, and not known.
};

// The failures of one op and kind.
struct FailureGroup {
  const Op* op;
  std::string kind;
  std::size_t checks = 0;
  std::vector<const Failure*>
      members;  // Those of the highest tier first, and of them the shortest.
};

struct Results {
  Tally total() const;

  // Of the known failures or of the others, the most telling first: crashes and hangs, then by
  // tier, then by the number of cases. A failure is in the group of its first difference.
  std::vector<FailureGroup> groups(bool known) const;

  // 0, 1, 2 or 130: see docs/command-line.md.
  int exit_status() const;

  Greeting adapter;
  std::map<std::string_view, OpResults> ops;
  std::vector<Failure> failures;
  std::vector<CaseResult> cases;                          // Only if the run was told to keep them.
  std::map<std::string_view, std::size_t> unimplemented;  // Cases, by op.
  std::size_t cases_on_other_levels = 0;
  std::map<std::string, std::size_t> cases_skipped_by_tag;  // Of the adapter's ops and levels.
  std::size_t checks_skipped_by_tag = 0;               // Theirs, but for the tag `unspecified`.
  std::map<std::string, std::size_t> not_run_reasons;  // Checks, by reason.
  int restarts = 0;
  std::vector<std::string> complaints;  // Stale known failures and unmet requirements.
  std::vector<std::string> warnings;    // Known failures that a release has outdated.
  std::string bad_case;                 // What cut the run short, if a case could not be read.
  bool interrupted = false;
};

}  // namespace uidspec
