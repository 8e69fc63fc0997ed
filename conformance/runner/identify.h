// Which API levels a port behaves like.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "process/adapter.h"
#include "runner/results.h"
#include "runner/selection.h"

namespace uidspec {

struct Identity {
  struct OpLevels {
    LevelSet matches;    // Checked, and all right.
    LevelSet too_early;  // The port answers the op, but Android does not have it yet.
  };

  Results results;  // Of every case on every level, claimed by the adapter or not.
  std::map<std::string_view, OpLevels> ops;
  LevelSet matches;
  // Of the levels that were checked and do not match, the one with the least in its way.
  std::optional<int> nearest;
};

Identity identify(Adapter& adapter, const Selection& selection);

}  // namespace uidspec
