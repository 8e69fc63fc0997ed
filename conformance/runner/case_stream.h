// Cases, one at a time, from files or from the built-in set.
#pragma once

#include <deque>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "judge/case.h"
#include "system/files.h"

namespace uidspec {

class CaseStream {
 public:
  // No paths means the built-in cases. Throws Fatal if a file cannot be opened.
  explicit CaseStream(const std::vector<std::string>& paths, bool needs_expect = true);

  // Nothing at the end. Throws Fatal, naming the file and line, for a line that is no case.
  std::optional<Case> next();

  // From now on, passes over the cases of other ops without decoding them. Only for built-in cases.
  void keep_to(const std::vector<const Op*>& ops);

  bool is_built_in() const { return is_built_in_; }

  // Whether there has been no case so far.
  bool is_empty() const { return is_empty_; }

  // The tags of the cases so far.
  const std::set<std::string>& tags_seen() const { return tags_seen_; }

 private:
  struct Source {
    LineReader lines;
    FileLoader load;
  };

  std::deque<Source> sources_;
  bool needs_expect_;
  bool is_built_in_;
  bool is_empty_ = true;
  std::set<std::string, std::less<>> kept_ops_;  // Empty for all.
  std::set<std::string> tags_seen_;
};

}  // namespace uidspec
