// Writes a list of known failures, with one glob where a whole op or family of cases fails.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "reports/reports.h"

namespace uidspec {
namespace {

// Fewer cases than this are clearer by name.
constexpr std::size_t kFewestCasesForGlob = 3;

// With more entries than this left, brevity counts for more than globs that read well.
constexpr std::size_t kMostCasesByName = 50;

constexpr std::string_view kDigits = "0123456789";

// The cases whose id starts with `prefix` and goes on as the glob `rest` says.
struct Family {
  std::string glob() const { return KnownFailures::entry_for(prefix) + rest; }

  // The plainest first.
  bool operator<(const Family& other) const {
    return std::tuple(rest.size(), prefix, rest) <
           std::tuple(other.rest.size(), other.prefix, other.rest);
  }

  std::string_view prefix;
  std::string rest;
};

using AddFamilies = void (*)(std::string_view id, std::set<Family>& families);

// For "getpwnam/phone/user10-system": `getpwnam/*`, `getpwnam/phone/*`, `getpwnam/phone/user10-*`,
// `getpwnam/*system*` and the like.
void add_families_by_word(std::string_view id, std::set<Family>& families) {
  constexpr std::string_view kSeparators = "/-";
  for (std::size_t end = 0; (end = id.find_first_of(kSeparators, end)) != std::string_view::npos;) {
    const std::string_view prefix = id.substr(0, ++end);
    families.insert({prefix, "*"});
    for (std::size_t start = end; prefix.ends_with('/') && start < id.size();) {
      const std::string_view word = id.substr(start, id.find_first_of(kSeparators, start) - start);
      if (word.size() > 2 && word.find_first_of(kDigits) == std::string_view::npos) {
        families.insert({prefix, "*" + KnownFailures::entry_for(word) + "*"});
      }
      start += word.size() + 1;
    }
  }
}

// For "getpwuid/1001027/api17": `getpwuid/1001*`, `getpwuid/1001???/*`, `getpwuid/*1027/*` and the
// like. For "getpwnam/u10_i5/api17" also `getpwnam/*_i*`.
void add_families_by_character(std::string_view id, std::set<Family>& families) {
  const std::size_t start = id.find('/') + 1;
  if (start == 0) return;
  const std::size_t end = std::min(id.find('/', start), id.size());
  const std::string_view after = end < id.size() ? "/*" : "";
  for (std::size_t at = start; at < end; ++at) {
    families.insert({id.substr(0, at + 1), "*"});
    families.insert({id.substr(0, at), std::string(end - at, '?').append(after)});
    families.insert({id.substr(0, start),
                     "*" + KnownFailures::entry_for(id.substr(at, end - at)).append(after)});
    if (id[at] == '_')
      families.insert(
          {id.substr(0, start), "*" + KnownFailures::entry_for(id.substr(at, 2)) + "*"});
  }
}

// The lines that excuse `glob` on `levels`. Without `needs_levels`, on every level.
std::string entry_lines(const std::string& glob, const LevelSet& levels, bool needs_levels) {
  if (!needs_levels) return glob + "\n";
  std::string lines;
  for (const Levels range : to_ranges(levels)) lines += glob + "@" + to_string(range) + "\n";
  return lines;
}

// Chooses the entries. No glob that it writes matches a check that passed.
class EntryChooser {
 public:
  explicit EntryChooser(const Results& results) {
    for (const CaseResult& item : results.cases) by_id_.push_back(&item);
    std::ranges::sort(by_id_, {}, &CaseResult::id);
  }

  void choose_globs() {
    choose_among(add_families_by_word);
    if (unexcused().size() > kMostCasesByName) choose_among(add_families_by_character);
  }

  // The lines for a case that failed. Those of a glob are given only once.
  std::string take_lines(const CaseResult& item) {
    if (const auto glob = glob_of_.find(&item); glob != glob_of_.end())
      return std::exchange(chosen_[glob->second], "");
    if (!named_.insert(&item).second) return "";
    return entry_lines(KnownFailures::entry_for(item.id), item.unexcused_on, item.passed_on.any());
  }

 private:
  struct Glob {
    std::string lines;
    std::vector<const CaseResult*> cases;  // Those that failed, and that it excuses wholly.
  };

  std::vector<const CaseResult*> unexcused() const {
    std::vector<const CaseResult*> cases;
    std::ranges::copy_if(by_id_, std::back_inserter(cases), [&](const CaseResult* item) {
      return item->tally.failed > 0 && !glob_of_.contains(item);
    });
    return cases;
  }

  // Takes the largest families first, and passes over one that the earlier ones have left too
  // small.
  void choose_among(AddFamilies add_families) {
    std::set<Family> families;
    for (const CaseResult* item : unexcused()) add_families(item->id, families);
    std::vector<Glob> globs;
    for (const Family& family : families) {
      Glob glob = glob_for(family);
      if (glob.cases.size() >= kFewestCasesForGlob) globs.push_back(std::move(glob));
    }
    std::ranges::stable_sort(globs, std::greater(),
                             [](const Glob& glob) { return glob.cases.size(); });
    for (Glob& glob : globs) {
      std::erase_if(glob.cases, [&](const CaseResult* item) { return glob_of_.contains(item); });
      if (glob.cases.size() < kFewestCasesForGlob) continue;
      for (const CaseResult* item : glob.cases) glob_of_[item] = chosen_.size();
      chosen_.push_back(std::move(glob.lines));
    }
  }

  Glob glob_for(const Family& family) const {
    const std::string pattern = family.glob();
    LevelSet passed;
    Glob glob;
    const auto id_of = [](const CaseResult* item) { return std::string_view(item->id); };
    for (auto item = std::ranges::lower_bound(by_id_, family.prefix, {}, id_of);
         item != by_id_.end() && (*item)->id.starts_with(family.prefix); ++item) {
      if (!glob_matches(pattern, (*item)->id)) continue;
      passed |= (*item)->passed_on;
      if ((*item)->tally.failed > 0) glob.cases.push_back(*item);
    }
    std::erase_if(glob.cases,
                  [&](const CaseResult* item) { return (item->unexcused_on & passed).any(); });
    LevelSet levels;
    for (const CaseResult* item : glob.cases) levels |= item->unexcused_on;
    glob.lines = entry_lines(pattern, levels, passed.any());
    return glob;
  }

  std::vector<const CaseResult*> by_id_;
  std::vector<std::string> chosen_;
  std::map<const CaseResult*, std::size_t> glob_of_;  // An index into chosen_.
  std::set<const CaseResult*> named_;
};

}  // namespace

std::string known_failures_report(const Results& results, const KnownFailures& known,
                                  bool with_globs) {
  std::map<const Failure*, const CaseResult*> case_of_failure;
  for (const CaseResult& item : results.cases) {
    for (std::size_t i = item.first_failure; i < item.end_failure; ++i)
      case_of_failure[&results.failures[i]] = &item;
  }
  EntryChooser chooser(results);
  if (with_globs) chooser.choose_globs();
  std::string out = known.without_stale();
  for (const FailureGroup& group : results.groups(/*known=*/false)) {
    std::set<std::string> entries;
    for (const Failure* failure : group.members)
      entries.insert(chooser.take_lines(*case_of_failure.at(failure)));
    entries.erase("");
    if (entries.empty()) continue;
    out += fmt::format("{}# {}: {}\n", out.empty() ? "" : "\n", group.op->name, group.kind);
    for (const std::string& lines : entries) out += lines;
  }
  return out;
}

}  // namespace uidspec
