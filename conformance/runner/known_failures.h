// The list of failures that a port's authors have accepted for now. One entry a line:
//
//   GLOB[@LEVEL | @FIRST-LAST]   # comment
//
// The glob is matched against case ids. A backslash takes the next character literally.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "protocol/levels.h"

namespace uidspec {

class KnownFailures {
 public:
  enum class Seen {
    kDeselected,  // The options left the check out.
    kUndecided,   // It belongs to another shard, or could not be run.
    kPassed,
    kFailed,
  };

  KnownFailures() = default;

  // Throws Fatal for a file that cannot be read or a bad entry.
  explicit KnownFailures(const std::string& path);

  // Tells the entries that match the case `id` on any of `levels` what became of it. Returns
  // whether there are any.
  bool observe(const std::string& id, Levels levels, Seen seen);

  // After a whole run, one message for each entry that excused no failure though it could have.
  std::vector<std::string> stale() const;

  // The file's text without its stale entries.
  std::string without_stale() const;

  // The entry that matches exactly `id`.
  static std::string entry_for(std::string_view id);

 private:
  struct Line {
    bool is_stale() const;

    std::string text;
    std::string place;
    std::string glob;  // Empty for a blank or a comment.
    Levels levels;
    std::bitset<4> seen;  // By Seen.
  };

  void add(Line line);

  std::vector<Line> lines_;
  // Indexes into lines_. A written list has thousands of plain ids, which need no matching.
  std::unordered_multimap<std::string, std::size_t> plain_;
  std::vector<std::size_t> globs_;
};

}  // namespace uidspec
