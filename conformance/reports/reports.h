// A run's results in each format. Text from cases and adapters stays text in all of them.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runner/identify.h"
#include "runner/known_failures.h"
#include "runner/results.h"

namespace uidspec {

struct TextOptions {
  // The failures shown of every group. Unset: as much as fits a screen.
  std::optional<std::size_t> examples;
  // The commands to show with a failure.
  std::function<std::vector<Failure::Detail>(const Failure&)> commands;
};

// For a terminal. Its last line is the verdict.
std::string text_report(const Results& results, const TextOptions& options);

// One test suite for each op and one test case for each case. Needs Results::cases.
std::string junit_report(const Results& results);

std::string json_report(const Results& results);

// One page without scripts or outside resources: a grid of ops by level, linked to the failures.
std::string html_report(const Results& results);

// `known` as this release writes it: with entries for the new failures, and none that matches a
// check that passed. Needs CheckOptions::writes_list. With `may_reach_built_in`, the run had other
// cases than the built-in ones, and its globs keep clear of those.
std::string known_failures_report(const Results& results, const KnownFailures& known,
                                  bool may_reach_built_in);

// What `identify` found, for a terminal and as JSON.
std::string identity_text(const Identity& identity);
std::string identity_json(const Identity& identity);

}  // namespace uidspec
