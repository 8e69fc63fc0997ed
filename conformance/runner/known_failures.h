// The list of failures that a port's authors have accepted for now. One entry a line:
//
//   GLOB[@LEVEL | @FIRST-LAST]   # comment
//
// The glob is matched against case ids. A backslash takes the next character literally. One comment
// line may name the release that wrote the list. list_review.h has the rule that a run holds it to.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "protocol/levels.h"
#include "system/files.h"

namespace uidspec {

class KnownFailures {
 public:
  struct Line {
    std::string text;
    std::string place;
    std::string glob;  // Empty for a blank or a comment.
    Levels levels;
    std::string comment;  // From its "#" on.
  };

  KnownFailures() = default;

  // Throws Fatal for a bad entry.
  explicit KnownFailures(LineReader reader);

  // All but the one that names the release.
  const std::vector<Line>& lines() const { return lines_; }

  // The indexes of the entries whose glob matches `id`.
  std::vector<std::size_t> entries_for(const std::string& id) const;

  // The levels that `entry` excuses. If it reaches the last level that the list's release knew,
  // then also the later ones, unless the adapter has claimed those by naming its levels.
  Levels reach(const Line& entry, bool adapter_names_levels) const;

  // Whether the list names no release, or one before `release`, such as "0.3.0".
  bool is_older_than(std::string_view release) const;

  // The line that names this release.
  static std::string release_line();

  // The glob that matches exactly `id`.
  static std::string entry_for(std::string_view id);

 private:
  std::vector<Line> lines_;
  // Indexes into lines_. A written list may have thousands of whole ids, which need no matching.
  std::unordered_multimap<std::string, std::size_t> whole_ids_;
  std::vector<std::size_t> globs_;
  std::array<int, 3> release_{};     // All 0 if the list names none.
  int last_level_ = kLastApi.value;  // The last one that its writer knew.
};

}  // namespace uidspec
