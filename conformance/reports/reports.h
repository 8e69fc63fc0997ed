// A run's results in each format. Text from cases and adapters stays text in all of them.
#pragma once

#include <string>
#include <string_view>

#include "runner/identify.h"
#include "runner/known_failures.h"
#include "runner/results.h"

namespace uidspec {

// For a terminal, with at most `examples` failures of each kind.
std::string text_report(const Results& results, std::size_t examples);

// One test suite for each op and one test case for each case. Needs Results::cases.
std::string junit_report(const Results& results);

std::string json_report(const Results& results);

// One page without scripts or outside resources: a grid of ops by level, linked to the failures.
std::string html_report(const Results& results);

// `known` without its stale entries, and with one for each new failure. Needs Results::cases.
std::string known_failures_report(const Results& results, const KnownFailures& known);

// What `identify` found, for a terminal and as JSON.
std::string identity_text(const Identity& identity);
std::string identity_json(const Identity& identity);

// The lines on what was not checked, and on what else went wrong. Printable.
std::vector<std::string> remarks(const Results& results);

// "1 case", "2 cases".
std::string count_of(std::size_t count, std::string_view noun);

// "12 passed, 3 failed, ...".
std::string summary(const Tally& tally);

// `text`, printable and fit for content or a quoted attribute of XML or HTML. Newlines are kept.
std::string escape_markup(std::string_view text);

}  // namespace uidspec
