// Everything that a run found, for the reports. A check is one case on one level.
#pragma once

#include <array>
#include <cstddef>
#include <deque>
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
  // Those that passed or failed, and those of them in which an answer was held against Android's.
  std::size_t checked() const { return passed + failed + known; }
  std::size_t compared() const { return checked() - faults; }
  std::size_t asked() const { return checked() + not_compared; }
  std::size_t all() const { return asked() + skipped + not_run; }

  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t known = 0;           // Failed, and listed as a known failure.
  std::size_t skipped = 0;         // Declined by the adapter.
  std::size_t not_run = 0;         // Lost to the adapter's faults.
  std::size_t not_compared = 0;    // Tagged `strict`, and answered without a fault.
  std::size_t quirks = 0;          // Those of `failed` that are wrong answers to a quirk.
  std::size_t faults = 0;          // Those of `failed` and `known` that got no answer.
  std::size_t not_run_listed = 0;  // Those of `not_run` that are listed as known failures.
};

struct OpResults {
  Tally total() const;

  std::array<Tally, kLastApi.value + 1> by_level;
  std::string skip_reason;  // The first one given.
  bool has_other_skip_reasons = false;
};

// What became of one case, which need not have been asked.
struct CaseResult {
  std::string id;
  const Op* op = nullptr;
  std::string revised;
  bool is_compared = true;  // Whether this run compares the answers of its tier.
  Tally tally;
  std::size_t first_failure = 0;  // Its failures are this range of Results::failures.
  std::size_t end_failure = 0;

  LevelSet levels;       // All that it has.
  LevelSet passed_on;    // The answer was right, compared or not.
  LevelSet failed_on;    // With the levels that were not run because it had crashed or hung.
  LevelSet may_fail_on;  // In another shard, not run, or wrong without being compared.
  LevelSet left_out_on;  // By an option, or by the greeting's `skip_tags` or `takes`.
  // Those of left_out_on that another --api, --op or --id would have asked.
  LevelSet unchosen_on;
};

struct Results {
  Tally total() const;

  // 0, 1, 2 or 130: see docs/command-line.md.
  int exit_status() const;

  // Whether the greeting, the options or a crash kept anything from being compared that the
  // adapter's ops have on the chosen levels, other than for its tier.
  bool is_partial() const;

  Greeting adapter;
  Levels levels;  // Chosen and claimed.
  std::map<std::string_view, OpResults> ops;
  std::vector<Failure> failures;
  std::deque<CaseResult> cases;  // All if the run was told to keep them; otherwise the listed ones.

  // What was not asked.
  std::map<std::string_view, std::size_t> unimplemented;  // Cases, by op.
  std::size_t cases_on_other_levels = 0;
  std::map<std::string, std::size_t> cases_skipped_by_tag;  // Of the adapter's ops and levels.
  std::map<std::string_view, std::size_t> cases_not_taken;  // Likewise, by op.
  // By op, the `strict` checks that were left once a few had crashed the adapter.
  std::map<std::string_view, std::size_t> strict_checks_spared;
  std::size_t checks_left_out = 0;  // Those of the last three, but for the tag `unspecified`.
  std::map<std::string, std::size_t> not_run_reasons;  // Checks, by reason.

  int restarts = 0;
  std::vector<std::string> complaints;  // Stale known failures and unmet requirements.
  std::vector<std::string> warnings;    // On a list of known failures from an older release.
  std::string bad_case;                 // What cut the run short, if a case could not be read.
  bool interrupted = false;
};

}  // namespace uidspec
