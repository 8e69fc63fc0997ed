#include "packages/id_table.h"

#include <algorithm>

#include "uidspec/ids/ranges.h"

namespace uidspec::pm {
namespace {

// Freeing an id makes the next one the first that is worth trying. Before API 33 Android uses that
// id as an index without taking 10000 off, so freeing any app's id ends the filling of holes.
bool floor_is_an_id(ApiLevel api) { return api >= ApiLevel{33}; }

}  // namespace

bool IdTable::claim(AppId id) {
  if (id.value > kApplicationIds.last) return false;
  if (id.value < kApplicationIds.first) return other_ids_.insert(id).second;
  const std::size_t index = id.value - kApplicationIds.first;
  if (index >= app_ids_.size()) app_ids_.resize(index + 1);
  if (app_ids_[index]) return false;
  app_ids_[index] = true;
  return true;
}

std::optional<AppId> IdTable::allocate() {
  while (search_from_ < app_ids_.size() && app_ids_[search_from_]) ++search_from_;
  const AppId id{kApplicationIds.first + static_cast<int>(std::min(search_from_, app_ids_.size()))};
  if (!claim(id)) return std::nullopt;
  return id;
}

void IdTable::release(AppId id) {
  // An id below 10000 is claimed only while the files are read, before any is freed.
  if (id.value >= kApplicationIds.first) app_ids_[id.value - kApplicationIds.first] = false;
  const int floor = floor_is_an_id(api_) ? id.value + 1 - kApplicationIds.first : id.value + 1;
  if (floor > 0) search_from_ = std::max(search_from_, static_cast<std::size_t>(floor));
}

}  // namespace uidspec::pm
