// Finds short entries for a list of known failures: one glob where a whole op or family of cases
// fails. No entry matches a check that it is not allowed to.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "protocol/levels.h"

namespace uidspec {

class EntryChooser {
 public:
  struct Checks {
    LevelSet levels;   // All that the case has.
    LevelSet allowed;  // Those that an entry may match.
    LevelSet wanted;   // Those of them that need an entry.
  };
  using ChecksById = std::map<std::string, Checks, std::less<>>;

  // `cases` is every case that a glob could match. With `names_levels`, each entry has levels, also
  // where its cases have no others.
  EntryChooser(ChecksById cases, bool names_levels);

  // The entries for the wanted checks of `id`, unless an earlier call has given them.
  std::vector<std::string> take_entries(const std::string& id);

 private:
  struct Family;
  struct Glob;
  using CaseChecks = ChecksById::value_type;

  std::vector<const CaseChecks*> without_glob() const;
  void choose_among(std::vector<Family> (*families_of)(std::string_view id));
  Glob glob_for(const Family& family) const;
  std::vector<std::string> entries(const std::string& glob, const LevelSet& wanted,
                                   const LevelSet& forbidden) const;
  static std::vector<Family> families_by_word(std::string_view id);
  static std::vector<Family> families_by_character(std::string_view id);

  ChecksById cases_;
  bool names_levels_;
  std::vector<std::vector<std::string>> chosen_;      // The entries of each glob.
  std::map<const CaseChecks*, std::size_t> glob_of_;  // An index into chosen_.
};

}  // namespace uidspec
