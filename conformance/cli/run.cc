#include <fmt/format.h>

#include <algorithm>

#include "cli/commands.h"
#include "cli/common.h"
#include "reports/reports.h"
#include "runner/check.h"
#include "runner/list_review.h"
#include "system/console.h"
#include "system/fatal.h"

namespace uidspec {
namespace {

KnownFailures read_known_failures(const Options& options) {
  // A list that is about to be rewritten is read first, so that its comments survive.
  const std::string& path =
      options.known_failures.empty() && file_exists(options.write_known_failures)
          ? options.write_known_failures
          : options.known_failures;
  return path.empty() ? KnownFailures() : KnownFailures(LineReader(path));
}

// Writes each report that was asked for, also if an earlier one cannot be. Says whether all were.
bool write_reports(const Options& options, const Results& results, const KnownFailures& known) {
  bool are_all_written = true;
  const auto write = [&](const std::string& path, const std::string& text) {
    try {
      write_file(path, text);
      return true;
    } catch (const Fatal& problem) {
      note(fmt::format("uidspec: {}", problem.what()));
      return are_all_written = false;
    }
  };
  if (!options.junit.empty()) write(options.junit, junit_report(results));
  if (!options.json.empty()) write(options.json, json_report(results));
  if (!options.html.empty()) write(options.html, html_report(results));

  const std::string& list = options.write_known_failures;
  const Tally sum = results.total();
  if (list.empty() || !results.bad_case.empty() || results.interrupted || sum.asked() == 0)
    return are_all_written;
  if (write(list, known_failures_report(results, known, !options.case_files.empty()))) {
    const bool had_stale = !review_list(known, results).complaints.empty();
    note(fmt::format("{} is up to date{}; pass it with --known-failures", list,
                     had_stale ? ", without the stale entries named above" : ""));
    const auto was_never_run = [](const CaseResult& item) {
      return item.tally.not_run > item.tally.not_run_listed && item.tally.faults == 0;
    };
    if (std::ranges::any_of(results.cases, was_never_run)) {
      note("warning: it lacks the cases that were never run; a higher --max-restarts runs them");
    }
  }
  return are_all_written;
}

std::string why_nothing_was_checked(const Options& options, const Results& results,
                                    bool has_cases) {
  const Tally sum = results.total();
  if (!has_cases) return "the case files hold no case";
  if (sum.faults > 0) return "the adapter crashed or hung wherever an answer would be compared";
  if (sum.not_compared > 0) return "these cases are compared only with --strict";
  if (sum.skipped > 0) return "the adapter skipped every request";
  if (results.checks_left_out > 0) return "every case is left out, for its tags or what it needs";
  if (options.shards > 1) return "this shard has no case for the adapter's ops and levels";
  if (!options.id_globs.empty())
    return "no case that --id names is for the adapter's ops and levels";
  return fmt::format("the adapter offers {} ops on API {}", results.adapter.ops.size(),
                     to_string(results.adapter.levels));
}

}  // namespace

int run_command(const Options& options) {
  const CheckOptions check{.selection = selection_of(options),
                           .shard = options.shard,
                           .shards = options.shards,
                           .required = options.required_globs,
                           .keep_cases = !options.junit.empty(),
                           .writes_list = !options.write_known_failures.empty()};
  ops_matching(check.required);  // Refuses a misspelt one now, and not after the run.
  check_output_paths(options);
  const KnownFailures known = read_known_failures(options);
  CaseStream cases(options.case_files);
  const Results results = [&] {
    Adapter adapter(adapter_options(options, options.max_restarts));
    return check_cases(cases, adapter, known, check);
  }();

  print(text_report(results, {options.show, [&](const Failure& failure) {
                                return commands_for(failure, options);
                              }}));
  const bool are_reports_written = write_reports(options, results, known);
  if (!results.bad_case.empty()) throw Fatal(results.bad_case);
  if (results.exit_status() == kExitUsage) {
    throw Fatal("nothing was checked; " +
                why_nothing_was_checked(options, results, !cases.is_empty()));
  }
  return are_reports_written ? results.exit_status() : kExitUsage;
}

}  // namespace uidspec
