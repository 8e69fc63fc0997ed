#include "reports/entry_chooser.h"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "runner/known_failures.h"
#include "runner/selection.h"

namespace uidspec {
namespace {

// Fewer cases than this are clearer by name.
constexpr std::size_t kFewestCasesForGlob = 3;

// With more entries than this left, brevity counts for more than globs that read well.
constexpr std::size_t kMostCasesByName = 50;

}  // namespace

// The cases whose id starts with `prefix` and goes on as the glob `rest` says.
struct EntryChooser::Family {
  // The simplest glob first.
  bool operator<(const Family& other) const {
    return std::tuple(rest.size(), prefix, rest) <
           std::tuple(other.rest.size(), other.prefix, other.rest);
  }

  std::string_view prefix;
  std::string rest;
};

struct EntryChooser::Glob {
  std::string pattern;
  LevelSet forbidden;                    // The levels on which it matches what it must not.
  std::vector<const CaseChecks*> cases;  // Those whose wanted checks all lie on other levels.
};

EntryChooser::EntryChooser(ChecksById cases, bool names_levels)
    : cases_(std::move(cases)), names_levels_(names_levels) {
  choose_among(families_by_word);
  if (without_glob().size() > kMostCasesByName) choose_among(families_by_character);
}

std::vector<std::string> EntryChooser::take_entries(const std::string& id) {
  CaseChecks& item = *cases_.find(id);
  if (const auto glob = glob_of_.find(&item); glob != glob_of_.end())
    return std::exchange(chosen_[glob->second], {});
  Checks& checks = item.second;
  return entries(KnownFailures::entry_for(id), std::exchange(checks.wanted, {}),
                 checks.levels & ~checks.allowed);
}

std::vector<const EntryChooser::CaseChecks*> EntryChooser::without_glob() const {
  std::vector<const CaseChecks*> left;
  for (const CaseChecks& item : cases_) {
    if (item.second.wanted.any() && !glob_of_.contains(&item)) left.push_back(&item);
  }
  return left;
}

// Takes the largest families first, and passes over one that the earlier ones have left too small.
void EntryChooser::choose_among(std::vector<Family> (*families_of)(std::string_view id)) {
  std::map<Family, std::size_t> sizes;
  for (const CaseChecks* item : without_glob()) {
    for (Family& family : families_of(item->first)) ++sizes[std::move(family)];
  }
  std::vector<Glob> globs;
  for (const auto& [family, size] : sizes) {
    if (size > 1) globs.push_back(glob_for(family));
  }
  std::ranges::stable_sort(globs, std::greater(),
                           [](const Glob& glob) { return glob.cases.size(); });
  for (Glob& glob : globs) {
    std::erase_if(glob.cases, [&](const CaseChecks* item) { return glob_of_.contains(item); });
    if (glob.cases.size() < kFewestCasesForGlob) continue;
    LevelSet wanted;
    for (const CaseChecks* item : glob.cases) {
      glob_of_[item] = chosen_.size();
      wanted |= item->second.wanted;
    }
    chosen_.push_back(entries(glob.pattern, wanted, glob.forbidden));
  }
}

EntryChooser::Glob EntryChooser::glob_for(const Family& family) const {
  Glob glob{KnownFailures::entry_for(family.prefix) + family.rest};
  for (auto item = cases_.lower_bound(family.prefix);
       item != cases_.end() && item->first.starts_with(family.prefix); ++item) {
    if (!glob_matches(glob.pattern, item->first)) continue;
    glob.forbidden |= item->second.levels & ~item->second.allowed;
    if (item->second.wanted.any()) glob.cases.push_back(&*item);
  }
  std::erase_if(glob.cases, [&](const CaseChecks* item) {
    return (item->second.wanted & glob.forbidden).any();
  });
  return glob;
}

std::vector<std::string> EntryChooser::entries(const std::string& glob, const LevelSet& wanted,
                                               const LevelSet& forbidden) const {
  if (wanted.any() && forbidden.none() && !names_levels_) return {glob};
  std::vector<std::string> lines;
  for (const Levels range : to_ranges(wanted)) lines.push_back(glob + "@" + to_string(range));
  return lines;
}

// For "getpwnam/phone/user10-system": `getpwnam/*`, `getpwnam/phone/*`, `getpwnam/phone/user10-*`,
// `getpwnam/*system*` and the like.
std::vector<EntryChooser::Family> EntryChooser::families_by_word(std::string_view id) {
  constexpr std::string_view kSeparators = "/-";
  std::vector<Family> families;
  for (std::size_t end = 0; (end = id.find_first_of(kSeparators, end)) != std::string_view::npos;) {
    const std::string_view prefix = id.substr(0, ++end);
    families.push_back({prefix, "*"});
    for (std::size_t start = end; prefix.ends_with('/') && start < id.size();) {
      const std::string_view word = id.substr(start, id.find_first_of(kSeparators, start) - start);
      if (word.size() > 2 && word.find_first_of("0123456789") == std::string_view::npos) {
        families.push_back({prefix, "*" + KnownFailures::entry_for(word) + "*"});
      }
      start += word.size() + 1;
    }
  }
  return families;
}

// For "getpwuid/1001027/api17": `getpwuid/1001*`, `getpwuid/1001???/*`, `getpwuid/*1027/*` and the
// like. For "getpwnam/u10_i5/api17" also `getpwnam/*_i*`.
std::vector<EntryChooser::Family> EntryChooser::families_by_character(std::string_view id) {
  std::vector<Family> families;
  const std::size_t start = id.find('/') + 1;
  if (start == 0) return families;
  const std::size_t end = std::min(id.find('/', start), id.size());
  const std::string_view op = id.substr(0, start);
  const std::string_view after = end < id.size() ? "/*" : "";
  for (std::size_t at = start; at < end; ++at) {
    families.push_back({id.substr(0, at + 1), "*"});
    families.push_back({id.substr(0, at), std::string(end - at, '?').append(after)});
    families.push_back({op, "*" + KnownFailures::entry_for(id.substr(at, end - at)).append(after)});
    if (id[at] == '_')
      families.push_back({op, "*" + KnownFailures::entry_for(id.substr(at, 2)) + "*"});
  }
  return families;
}

}  // namespace uidspec
