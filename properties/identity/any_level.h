#pragma once

#include <rapidcheck.h>

#include "uidspec/ids/types.h"

namespace uidspec {

// Picks a level inside a property.
inline ApiLevel any_level(int first = kFirstApi.value, int last = kLastApi.value) {
  return ApiLevel{*rc::gen::resize(100, rc::gen::inRange(first, last + 1)).as("api")};
}

}  // namespace uidspec
