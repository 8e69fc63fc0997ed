#include "runner/list_review.h"

#include <fmt/format.h>

#include <algorithm>

#include "protocol/printable.h"

namespace uidspec {
namespace {

// What became of the checks that one entry names.
struct EntryChecks {
  std::size_t passes = 0;
  std::string first_pass;
  bool passes_compared = false;  // Whether one of the passes is in a tier that the run compares.
  bool fails = false;
  bool fails_later = false;  // On a level that the list's release did not know.
  bool may_fail = false;
  bool is_left_out = false;
  bool is_revised = false;      // Since the list was written.
  bool has_lower_tier = false;  // One that the run does not compare.
};

std::vector<EntryChecks> checks_by_entry(const KnownFailures& known, const Results& results) {
  // Two cases of a user's files may have one id. An entry for it is needed if either fails.
  std::map<std::string_view, LevelSet> failed_by_id;
  for (const CaseResult& item : results.cases) {
    if (item.failed_on.any()) failed_by_id[item.id] |= item.failed_on;
  }
  std::vector<EntryChecks> entries(known.lines().size());
  for (const CaseResult& item : results.cases) {
    for (const std::size_t index : known.entries_for(item.id)) {
      const KnownFailures::Line& line = known.lines()[index];
      const LevelSet named = to_set(line.levels);
      const LevelSet later = to_set(known.reach(line, results.adapter.names_levels)) & ~named;
      const LevelSet passed = item.passed_on & named & ~failed_by_id[item.id];
      EntryChecks& entry = entries[index];
      if (passed.any() && entry.passes == 0)
        entry.first_pass = fmt::format("{} on API {}", item.id, to_string(passed));
      entry.passes += passed.count();
      entry.passes_compared |= passed.any() && item.is_compared;
      entry.fails |= (item.failed_on & named).any();
      entry.fails_later |= (item.failed_on & later).any();
      entry.may_fail |= (item.may_fail_on & named).any();
      entry.is_left_out |= (item.left_out_on & named).any();
      // On any level, since a revision may have taken away those that the entry names.
      entry.is_revised |= !item.revised.empty() && known.is_older_than(item.revised);
      entry.has_lower_tier |= !item.is_compared && (item.levels & ~item.unchosen_on & named).any();
    }
  }
  return entries;
}

bool names_nothing(const EntryChecks& entry) {
  return entry.passes == 0 && !entry.fails && !entry.may_fail && !entry.is_left_out;
}

// Why the entry breaks the rule for a list of this release. Empty if it does not.
std::string objection_to(const EntryChecks& entry) {
  if (names_nothing(entry)) return "matches nothing that was checked; remove it";
  if (entry.passes == 0) return "";
  if (!entry.fails && !entry.may_fail && !entry.is_left_out) return "passes now; remove it";
  return fmt::format("passes now in {}, such as {}; --write-known-failures narrows it",
                     count_of(entry.passes, "check"), entry.first_pass);
}

// For an old list: whether the entry excuses nothing, and a change to its cases may be why.
bool is_outdated_by_release(const EntryChecks& entry) {
  if (entry.fails) return false;
  if (entry.is_revised && (entry.passes > 0 || names_nothing(entry))) return true;
  return entry.has_lower_tier && !entry.passes_compared;
}

bool is_stale_in_old_list(const EntryChecks& entry) {
  return names_nothing(entry) || (entry.passes_compared && !entry.fails && !entry.may_fail);
}

}  // namespace

ListReview review_list(const KnownFailures& known, const Results& results) {
  ListReview review;
  const bool is_old = known.is_older_than(UIDSPEC_VERSION);
  const auto is_entry = [](const KnownFailures::Line& line) { return !line.glob.empty(); };
  if (is_old && std::ranges::any_of(known.lines(), is_entry)) {
    review.warnings.push_back(fmt::format(
        "the list of known failures was not written by uidspec {}, so it may excuse checks that "
        "pass and lack newer cases; rewrite it with --write-known-failures",
        UIDSPEC_VERSION));
  }
  const std::vector<EntryChecks> entries = checks_by_entry(known, results);
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const KnownFailures::Line& line = known.lines()[index];
    if (!is_entry(line)) continue;
    const EntryChecks& entry = entries[index];
    const std::string start = fmt::format("{}: {} ", line.place, line.glob);
    const std::string objection = objection_to(entry);
    if (is_old && is_outdated_by_release(entry)) {
      review.warnings.push_back(start +
                                "excuses nothing here, since its cases are in a lower tier or were "
                                "corrected; rewrite the list");
    } else if (!objection.empty() && (!is_old || is_stale_in_old_list(entry))) {
      review.complaints.push_back(start + objection);
    }
    if (entry.fails_later) {
      review.warnings.push_back(
          fmt::format("{}ends at API {}, but fails on later levels too; rewrite the list", start,
                      line.levels.last));
    }
    // An entry for a wrong answer that only --strict compares may serve such a run.
    const bool is_idle = is_old && is_outdated_by_release(entry) && !entry.may_fail;
    if (!objection.empty() || entry.fails_later || is_idle) review.outdated.insert(index);
  }
  return review;
}

}  // namespace uidspec
