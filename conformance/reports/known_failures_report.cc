// Rewrites a list of known failures, so that it names the checks that failed and no others.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "ops/registry.h"
#include "reports/entry_chooser.h"
#include "reports/groups.h"
#include "reports/reports.h"
#include "runner/case_stream.h"
#include "runner/list_review.h"

namespace uidspec {
namespace {

using ListLines = std::vector<std::string>;

// What each case needs of the new list. `outdated` entries go, but what they said of checks that
// this run has not decided stays.
EntryChooser::ChecksById checks_to_list(const Results& results, const KnownFailures& known,
                                        const std::set<std::size_t>& outdated) {
  EntryChooser::ChecksById cases;
  for (const CaseResult& item : results.cases) {
    LevelSet dropped;
    LevelSet staying;
    for (const std::size_t entry : known.entries_for(item.id))
      (outdated.contains(entry) ? dropped : staying) |= to_set(known.lines()[entry].levels);
    LevelSet needed = item.failed_on;
    if (item.is_compared) needed |= dropped & (item.may_fail_on | item.unchosen_on);
    EntryChooser::Checks& checks = cases[item.id];
    checks.levels |= item.levels;
    checks.allowed |= needed;
    checks.wanted |= needed & ~staying;
  }
  return cases;
}

// The list may also serve a run of the built-in cases, so a glob must not reach those.
void add_built_in_cases(EntryChooser::ChecksById& cases) {
  CaseStream built_in({});
  built_in.decode_only({});
  built_in.add_full_phones();
  while (const auto item = built_in.next()) cases[item->id].levels |= to_set(item->levels);
}

// The old lines, with narrower entries in the place of each outdated one.
ListLines narrowed_lines(const Results& results, const KnownFailures& known,
                         const std::set<std::size_t>& outdated, EntryChooser& chooser) {
  std::map<std::size_t, ListLines> replacements;
  for (const CaseResult& item : results.cases) {
    for (const std::size_t entry : known.entries_for(item.id)) {
      if (!outdated.contains(entry)) continue;
      std::ranges::move(chooser.take_entries(item.id), std::back_inserter(replacements[entry]));
    }
  }
  ListLines lines;
  for (std::size_t index = 0; index < known.lines().size(); ++index) {
    const KnownFailures::Line& line = known.lines()[index];
    if (!outdated.contains(index)) lines.push_back(line.text);
    ListLines& entries = replacements[index];
    if (!entries.empty() && !line.comment.empty()) entries.front() += "  " + line.comment;
    std::ranges::move(entries, std::back_inserter(lines));
  }
  return lines;
}

// Puts `entries` under `heading`, which is added at the end unless the list has it.
void add_section(ListLines& lines, const std::string& heading, const ListLines& entries) {
  auto place = std::ranges::find(lines, heading);
  if (place == lines.end()) {
    lines.emplace_back();
    place = lines.insert(lines.end(), heading);
  }
  lines.insert(place + 1, entries.begin(), entries.end());
}

// Whether add_section wrote the line, as "# getpwnam: wrong value", and not the user.
bool is_written_heading(std::string_view line) {
  const std::size_t colon = line.find(": ");
  if (!line.starts_with("# ") || colon == std::string_view::npos ||
      !find_op(line.substr(2, colon - 2))) {
    return false;
  }
  return std::ranges::any_of(
      std::array{"wrong ", "expected ", "crash", "time-out", "bad reply"},
      [&](const char* start) { return line.substr(colon + 2).starts_with(start); });
}

bool is_blank_line(std::string_view line) {
  return line.find_first_not_of(" \t") == std::string_view::npos;
}

// The text of `lines` without the written headings that have nothing under them, and without the
// runs of blank lines that this leaves.
std::string tidy_list(const ListLines& lines) {
  std::string text;
  bool is_after_blank = false;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    if (is_blank_line(*line)) {
      is_after_blank = true;
      continue;
    }
    const auto next = std::next(line);
    const bool ends_here = next == lines.end() || is_blank_line(*next) || is_written_heading(*next);
    if (is_written_heading(*line) && ends_here) continue;
    text += (std::exchange(is_after_blank, false) ? "\n" : "") + *line + "\n";
  }
  return text;
}

}  // namespace

std::string known_failures_report(const Results& results, const KnownFailures& known,
                                  bool may_reach_built_in) {
  const std::set<std::size_t> outdated = review_list(known, results).outdated;
  EntryChooser::ChecksById cases = checks_to_list(results, known, outdated);
  if (may_reach_built_in) add_built_in_cases(cases);
  EntryChooser chooser(std::move(cases), to_set(results.levels) != to_set(Levels{}));
  ListLines lines = narrowed_lines(results, known, outdated, chooser);
  for (const FailureGroup& group : groups_by_cause(results, /*known=*/false)) {
    ListLines entries;
    for (const FailureGroup::Example& example : group.examples) {
      std::ranges::move(chooser.take_entries(example.failure->item->id),
                        std::back_inserter(entries));
    }
    std::ranges::sort(entries);
    const std::string& kind = group.examples.front().difference->kind;
    if (!entries.empty())
      add_section(lines, fmt::format("# {}: {}", group.op->name, kind), entries);
  }
  return KnownFailures::release_line() + "\n" + tidy_list(lines);
}

}  // namespace uidspec
