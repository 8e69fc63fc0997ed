#include "judge/search.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <map>
#include <tuple>
#include <utility>

#include "protocol/printable.h"

namespace uidspec {

void Search::learn(const std::vector<SavedFinding>& cases,
                   const std::function<bool(const Case&)>& is_asked, KnownCases& known) {
  options_.share(findings_, [&] {
    for (const SavedFinding& saved : cases) {
      Replay replayed = is_asked(saved.item) ? replay(saved) : Replay();
      for (Finding& finding : replayed.findings) {
        finding.is_known = true;
        findings_.add(std::move(finding));
      }
      if (!replayed.findings.empty()) continue;
      const std::string symptom = saved.symptoms.empty() ? "" : " (" + saved.symptoms[0] + ")";
      if (replayed.was_compared) known.gone.push_back(printable(saved.item.id + symptom));
      known.not_tried += replayed.was_compared ? 0 : 1;
    }
  });
}

Search::Replay Search::replay(const SavedFinding& saved) const {
  auto item = std::make_shared<Case>(saved.item);
  // A file reads the same on any level. Another op's answer holds only on the case's own.
  const Levels shared = item->levels & options_.levels;
  if (shared.empty() && !item->op->file) return {};
  const int level =
      shared.empty() ? std::clamp(item->levels.first, options_.levels.first, options_.levels.last)
                     : shared.first;
  item->levels = {level, level};
  const Outcome outcome = port_.ask(item);
  Replay replayed{.was_compared = outcome.is_fault() || (outcome.answered() && !outcome.skipped() &&
                                                         judge_.compares(*item))};
  std::set<std::string> symptoms;
  for (Difference& difference : all_differences(judge_, *item, outcome)) {
    if (!saved.is_for(difference) || !symptoms.insert(difference.symptom).second) continue;
    Suspect suspect{item, outcome, std::move(difference)};
    const auto end = order_of_size(*item) > 0 ? Shrunk::End::kNeedsSize : Shrunk::End::kSmallest;
    const Shrunk shrunk = saved.trigger || !item->decodes()
                              ? Shrunk{std::move(suspect), end, saved.trigger.value_or(Trigger())}
                              : shrink_failure(judge_, port_, std::move(suspect), false);
    Finding& finding = replayed.findings.emplace_back(Finding::of(judge_, shrunk));
    finding.id = item->id;
    finding.right_on = saved.symptoms.empty() ? levels_that_pass(shrunk.suspect) : saved.right_on;
  }
  return replayed;
}

// A bug on API 23 must not hide one on API 34. Faults and large files cost too much to try.
LevelSet Search::levels_that_pass(const Suspect& suspect) const {
  LevelSet passing;
  const Case& item = *suspect.item;
  if (suspect.outcome.is_fault() || item.op->summed_op || order_of_size(item) > 0) return passing;
  const std::function<bool()> is_late = port_.start_clock();
  const Levels levels = options_.levels & item.op->levels;
  for (int level = levels.first; level <= levels.last && !is_late(); ++level) {
    if (level == item.levels.first) continue;
    const CasePtr other = port_.admit(*item.op, {item.args}, level);
    if (!other || !judge_.compares(*other)) continue;
    const Outcome outcome = port_.ask(other);
    passing[level] = outcome.answered() && !outcome.skipped() && !judge_.fails(*other, outcome);
  }
  return passing;
}

Search::Seen Search::examine(const CasePtr& item, const Outcome& outcome) {
  Seen seen;
  for (const Difference& difference : all_differences(judge_, *item, outcome)) {
    const Sighting sighting(judge_, *item, difference);
    std::optional<std::size_t> finding;
    if (findings_.is_worth_shrinking(sighting)) {
      options_.share(findings_, [&] {
        if (findings_.is_worth_shrinking(sighting))
          finding = follow(sighting, {item, outcome, difference});
      });
    }
    if (!finding) finding = findings_.likeliest(sighting);
    if (finding) seen.findings.insert(*finding);
    seen.has_unlisted = seen.has_unlisted || !finding;
    seen.is_known = seen.is_known && finding && findings_.all()[*finding].is_known;
  }
  return seen;
}

std::size_t Search::follow(const Sighting& sighting, Suspect suspect) {
  const bool has_rival = findings_.with_symptom_of(sighting.like, sighting.level).has_value();
  const Shrunk shrunk = shrink_failure(judge_, port_, std::move(suspect), has_rival);
  const auto old = findings_.same_as(Finding::of(judge_, shrunk), sighting.level);
  const std::size_t finding = old ? *old : add_and_report(shrunk);
  findings_.note_shrunk(sighting, finding, old ? shrunk.work : 0);
  return finding;
}

std::size_t Search::add_and_report(const Shrunk& shrunk) {
  const Suspect& suspect = shrunk.suspect;
  const int level = suspect.item->levels.first;
  Finding finding = Finding::of(judge_, shrunk);
  finding.right_on = levels_that_pass(suspect);
  const std::optional<std::string> old_id = saved_id(finding, level);
  Discovery discovery{.is_saved = old_id.has_value()};
  std::vector<Finding> added{finding};

  // An input that is wrong in two ways, as by a name that is missing and one that is extra, is
  // shown and saved once.
  SavedFinding saved{*suspect.item, {finding.symptom}, finding.right_on};
  if (finding.is_shrunk) saved.trigger = finding.trigger;
  for (const Difference& difference : all_differences(judge_, *suspect.item, suspect.outcome)) {
    finding.kind = difference.kind;
    finding.symptom = difference.symptom;
    finding.follows_wrong_step = difference.follows_wrong_step;
    if (saved.is_for(difference) || findings_.with_symptom_of(finding, level)) continue;
    added.push_back(finding);
    saved.symptoms.push_back(finding.symptom);
    discovery.is_saved = discovery.is_saved && saved_id(finding, level);
  }
  // The commands that are shown with a finding name its case in the file.
  saved.item.id = discovery.is_saved ? *old_id : unused_id(finding.id);
  const std::size_t index = findings_.all().size();
  for (Finding& each : added) {
    each.id = saved.item.id;
    findings_.add(std::move(each));
  }
  saved.item.note = "found by " + options_.finder + ": " + suspect.difference.kind +
                    (finding.is_shrunk ? "" : " (not fully shrunk)");
  discovery.line = saved.line();

  discovery.failure = Failure::describe(std::make_shared<const Case>(std::move(saved.item)), level,
                                        suspect.outcome, judge_);
  std::vector<Difference>& shown = discovery.failure.differences;
  std::erase_if(shown,
                [&](const Difference& other) { return other.path == suspect.difference.path; });
  shown.insert(shown.begin(), suspect.difference);
  if (shrunk.end == Shrunk::End::kNeedsSize) {
    discovery.more.emplace_back("size", "cannot shrink further, because its size is the cause: " +
                                            describe_size(*suspect.item));
  }
  options_.report(discovery);
  return index;
}

std::optional<std::string> Search::saved_id(const Finding& finding, int level) {
  for (const SavedFinding& saved : options_.saved) {
    const bool may_match = saved.item.op->name == finding.op &&
                           saved.is_for({.kind = finding.kind, .symptom = finding.symptom});
    if (!may_match) continue;
    // Even if the port's failure does not repeat, this very line must not be added again.
    if (saved.item.id == finding.id) return finding.id;
    if (!tried_.insert(&saved).second) continue;
    for (Finding& each : replay(saved).findings) {
      each.is_known = true;
      saved_.add(std::move(each));
    }
  }
  const std::optional<std::size_t> same = saved_.same_as(finding, level);
  return same ? std::optional(saved_.all()[*same].id) : std::nullopt;
}

// The smallest input of a second bug may be that of the first.
std::string Search::unused_id(const std::string& id) const {
  std::set<std::string_view> used;
  for (const Finding& finding : findings_.all()) used.insert(finding.id);
  for (const SavedFinding& saved : options_.saved) used.insert(saved.item.id);
  std::string unused = id;
  for (int number = 2; used.contains(unused); ++number) unused = id + "-" + std::to_string(number);
  return unused;
}

std::string summary_of_findings(const Findings& findings, const FindingCounts& counts,
                                const KnownCases& known) {
  std::string out;
  for (const std::string& gone : known.gone)
    out += "known finding that no longer occurs: " + gone + "\n";
  if (known.not_tried > 0) {
    out += "not tried, since this run does not compare them: " +
           count_of(known.not_tried, "known finding") + "\n";
  }
  struct Row {
    std::size_t times = 0;
    std::set<std::string_view> cases;
  };
  std::map<std::tuple<bool, std::string_view, std::string_view>, Row> rows;  // The known first.
  for (std::size_t i = 0; i < findings.all().size(); ++i) {
    const Finding& finding = findings.all()[i];
    Row& row = rows[{!finding.is_known, finding.op, finding.kind}];
    row.times += i < counts.times.size() ? counts.times[i] : 0;
    row.cases.insert(finding.id);
  }
  for (const auto& [key, row] : rows) {
    const auto [is_new, op, kind] = key;
    out.append(is_new ? "new: " : "known: ").append(op).append(": ").append(kind);
    // One that was shown with another need not have been met by itself.
    out += is_new ? " (" + count_of(std::max<std::size_t>(row.times, 1), "time") + ", " +
                        std::to_string(row.cases.size()) + " shown)\n"
                  : " (" + count_of(row.times, "time") + ")\n";
  }
  if (counts.unlisted > 0) {
    out += "new, but not shown since their op has too many findings: " +
           count_of(counts.unlisted, "input") + "\n";
  }
  return out;
}

std::string describe_corpus(const std::string& folder, std::size_t files, std::size_t read) {
  const std::string start = "corpus " + printable(folder) + ": " + count_of(files, "file");
  if (files > 0 && read == 0)
    return "warning: " + start + ", but none that the model reads and the port takes";
  return start + (files == 0 ? "" : ", of which the model reads " + std::to_string(read));
}

std::string describe_duration(double seconds) {
  std::array<char, 64> text{};
  if (seconds < 120) {
    std::snprintf(text.data(), text.size(), "%.0f s", seconds);
  } else if (seconds < 7200) {
    std::snprintf(text.data(), text.size(), "%.0f min", seconds / 60);
  } else {
    std::snprintf(text.data(), text.size(), "%.1f h", seconds / 3600);
  }
  return text.data();
}

}  // namespace uidspec
