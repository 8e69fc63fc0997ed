// The list of failures that a port's authors have accepted for now. One entry a line:
//
//   GLOB[@LEVEL | @FIRST-LAST]   # comment
//
// The glob is matched against case ids. A backslash takes the next character literally.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "protocol/levels.h"

namespace uidspec {

class KnownFailures {
 public:
  enum class Seen {
    kDeselected,   // The options left the check out.
    kUndecided,    // It belongs to another shard, or could not be run.
    kNotCompared,  // Its tier keeps it out of the verdict.
    kExcused,  // It did not fail, but may have when the entry was written: the case was revised.
    kPassed,
    kFailed,
  };

  KnownFailures() = default;

  // Throws Fatal for a file that cannot be read or a bad entry.
  explicit KnownFailures(const std::string& path);

  // Tells the entries that match the case `id` on any of `levels` what became of it. Returns
  // whether there are any.
  bool observe(const std::string& id, Levels levels, Seen seen);

  // Lets the entries for `id` that end at 35, the last level of release 0.1, cover a later `level`
  // on which it fails too. Returns whether there are any.
  bool carry_forward(const std::string& id, int level);

  // After a whole run, one message for each entry that excused no failure though it could have.
  std::vector<std::string> stale() const;

  // And one for each entry that a later release has outdated, which is not the port's fault.
  std::vector<std::string> warnings() const;

  // The file's text without its stale entries.
  std::string without_stale() const;

  // The entry that matches exactly `id`.
  static std::string entry_for(std::string_view id);

 private:
  struct Line {
    bool saw(Seen what) const { return seen.contains(what); }
    bool is_in_use() const { return glob.empty() || saw(Seen::kFailed) || saw(Seen::kUndecided); }
    bool is_outdated() const;
    bool is_stale() const;

    std::string text;
    std::string place;
    std::string glob;  // Empty for a blank or a comment.
    Levels levels;
    std::set<Seen> seen;
    bool carried_forward = false;
  };

  void add(Line line);
  const std::vector<std::size_t>& lines_matching(const std::string& id);

  std::vector<Line> lines_;
  // Indexes into lines_. A written list may have thousands of plain ids, which need no matching.
  std::unordered_multimap<std::string, std::size_t> plain_;
  std::vector<std::size_t> globs_;
  // The last id that was looked up, which is asked for once on each level, and what matches it.
  std::string last_id_;
  std::vector<std::size_t> last_matches_;
};

}  // namespace uidspec
