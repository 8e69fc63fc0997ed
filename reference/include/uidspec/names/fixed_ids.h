// The ids with a name of their own: the AID table of android_filesystem_config.h.
#pragma once

#include <span>
#include <string_view>

#include "uidspec/ids/types.h"

namespace uidspec {

struct FixedId {
  std::string_view name;
  NativeId id;
  ApiLevel first;  // The levels on which `id` has this name.
  ApiLevel last;
};

// Every row of every level, by rising id. The rows live as long as the program.
std::span<const FixedId> fixed_ids();

// The row that `api` has for a name or an id; null if there is none.
const FixedId* find_fixed_id(std::string_view name, ApiLevel api);
const FixedId* find_fixed_id(NativeId id, ApiLevel api);

// Whether the releases of `api` may disagree on whether `id` has a name, because an update within
// the level added it. The rows then follow the level's first release.
bool name_varies_within_level(NativeId id, ApiLevel api);

}  // namespace uidspec
