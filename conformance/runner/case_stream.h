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

  // The cases of `lines`, none of which may name a `file`.
  static CaseStream of_lines(LineReader lines);

  // Nothing at the end. Throws Fatal, naming the file and line, for a line that is no case.
  std::optional<Case> next();

  // From now on, passes over the stored built-in cases of other ops.
  void keep_to(const std::vector<const Op*>& ops);

  // From now on, the built-in cases of other ops come without `args`, `expect` and `needs`. That is
  // enough to count them, and much quicker.
  void decode_only(const std::vector<const Op*>& ops);

  // Lets the full phones follow the built-in cases. They are not made yet: see make_full_phone.
  void add_full_phones();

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

  std::optional<Case> next_stored();
  std::optional<Case> read_built_in(std::string_view line);

  std::deque<Source> sources_;
  std::deque<Case> full_phones_;
  bool needs_expect_;
  bool is_built_in_;
  bool is_empty_ = true;
  std::optional<std::set<const Op*>> kept_ops_;     // Unset: all.
  std::optional<std::set<const Op*>> decoded_ops_;  // Likewise.
  const Op* last_op_ = nullptr;                     // The cases of one op come in runs.
  std::set<std::string> tags_seen_;
};

// The case that `phone`, from CaseStream::add_full_phones, is on one of its levels.
Case make_full_phone(const Case& phone, int level);

}  // namespace uidspec
