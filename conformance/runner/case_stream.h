// Cases, one at a time, from files or from the built-in set.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "runner/case.h"
#include "runner/files.h"

namespace uidspec {

class CaseStream {
 public:
  // No paths means the built-in cases. Throws Fatal if a file cannot be opened.
  explicit CaseStream(const std::vector<std::string>& paths, bool needs_expect = true);

  // Nothing at the end. Throws Fatal, naming the file and line, for a line that is no case.
  std::optional<Case> next();

 private:
  struct Source {
    LineReader lines;
    FileLoader load;
  };

  std::deque<Source> sources_;
  bool needs_expect_;
};

}  // namespace uidspec
