// The file of --save and --known: cases, each of which may say how the port failed it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <vector>

#include "judge/differences.h"

namespace uidspec {

struct SavedFinding {
  // Whether `difference`, which the port shows on this case now, is one that it was saved for. A
  // newer bug that strikes the same input is not. A case that does not say was saved for any.
  bool is_for(const Difference& difference) const;

  std::string line() const;

  Case item;
  std::vector<std::string> symptoms;
  LevelSet right_on;               // The levels on which the port passed it.
  std::optional<Trigger> trigger;  // If it was shrunk to the end.
};

// The cases in `text`. The error starts with `name` and the line's number.
tl::expected<std::vector<SavedFinding>, std::string> parse_saved_findings(const std::string& name,
                                                                          std::string_view text,
                                                                          const FileLoader& load);

}  // namespace uidspec
