// For sweep.cc, until it includes judge/failure.h itself.
#pragma once

#include "judge/failure.h"

namespace uidspec {

inline bool is_failure(const Case& item, const Outcome& outcome) {
  return Judge().fails(item, outcome);
}

}  // namespace uidspec
