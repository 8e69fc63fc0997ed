// Lines up two lists, so that one lost item does not make all the later ones look wrong.
#pragma once

#include <cstddef>
#include <vector>

#include "protocol/json_fwd.h"

namespace uidspec {

struct Mismatch {
  std::size_t index;      // Of `want`, or of `got` if that is all there is.
  const Json* want;       // Null for an extra item.
  const Json* got;        // Null for a missing one.
  bool is_order = false;  // Both lists have both items, but in another order.
};

// What keeps two arrays from being the same: for [a, b, c] and [b, C], that a is missing and that
// c has become C. Empty only if they are the same. The result points into them.
std::vector<Mismatch> mismatches(const Json& want, const Json& got);

}  // namespace uidspec
