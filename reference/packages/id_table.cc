#include "packages/id_table.h"

#include <algorithm>

namespace uidspec::pm {

bool IdTable::claim(AppId id) {
  if (id.value > kApplicationIds.last || !slots_.try_emplace(id).second) return false;
  end_ = std::max(end_, AppId{id.value + 1});
  return true;
}

std::optional<AppId> IdTable::allocate() {
  while (is_taken(search_from_)) ++search_from_.value;
  const AppId id = std::min(search_from_, end_);
  if (!claim(id)) return std::nullopt;
  return id;
}

void IdTable::release(AppId id) {
  slots_.erase(id);
  // Android stores id + 1 as the first id worth trying, then uses it as an offset from 10000.
  search_from_ = std::max(search_from_, AppId{kApplicationIds.first + id.value + 1});
}

}  // namespace uidspec::pm
