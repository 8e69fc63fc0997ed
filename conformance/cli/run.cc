#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/common.h"
#include "reports/reports.h"
#include "runner/check.h"
#include "system/console.h"
#include "system/fatal.h"

namespace uidspec {

int run_command(const Options& options) {
  const CheckOptions check{
      .selection = selection_of(options),
      .shard = options.shard,
      .shards = options.shards,
      .required = options.required_globs.empty() ? std::vector<const Op*>{}
                                                 : ops_matching(options.required_globs),
      .keep_cases = !options.junit.empty() || !options.write_known_failures.empty()};
  check_output_paths(options);
  // A list that is about to be rewritten is read first, so that its comments survive.
  const std::string& list =
      options.known_failures.empty() && file_exists(options.write_known_failures)
          ? options.write_known_failures
          : options.known_failures;
  KnownFailures known = list.empty() ? KnownFailures() : KnownFailures(list);
  CaseStream cases(options.case_files);
  const Results results = [&] {
    Adapter adapter(adapter_options(options, options.max_restarts));
    return check_cases(cases, adapter, known, check);
  }();

  print(text_report(results, {options.show, [&](const Failure& failure) {
                                return commands_for(failure, options);
                              }}));
  if (!options.junit.empty()) write_file(options.junit, junit_report(results));
  if (!options.json.empty()) write_file(options.json, json_report(results));
  if (!options.html.empty()) write_file(options.html, html_report(results));
  if (!results.bad_case.empty()) throw Fatal(results.bad_case);
  if (results.interrupted) return results.exit_status();
  if (results.total().asked() == 0) {
    if (cases.is_empty()) throw Fatal("nothing was checked; the case files hold no case");
    if (!options.id_globs.empty())
      throw Fatal(
          "nothing was checked; no case that --id names is for the adapter's ops and levels");
    throw Fatal(fmt::format("nothing was checked; the adapter offers {} ops on API {}",
                            results.adapter.ops.size(), to_string(results.adapter.levels)));
  }
  if (!options.write_known_failures.empty()) {
    const bool saw_whole_ops = options.shards == 1 && options.id_globs.empty();
    write_file(options.write_known_failures, known_failures_report(results, known, saw_whole_ops));
    note(fmt::format("{} is up to date{}; pass it with --known-failures",
                     options.write_known_failures,
                     known.stale().empty() ? "" : ", without the stale entries named above"));
  }
  return results.exit_status();
}

}  // namespace uidspec
