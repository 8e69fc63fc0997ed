// The app ids in use during one boot: Settings.mUserIds and mOtherUserIds, which API 33 moved into
// AppIdSettingMap.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <vector>

#include "uidspec/ids/types.h"

namespace uidspec::pm {

class IdTable {
 public:
  explicit IdTable(ApiLevel api) : api_(api) {}

  // Settings.addUserIdLPw: takes `id`, unless it is taken or above the application range.
  bool claim(AppId id);

  // Settings.newUserIdLPw: takes the lowest hole that may be filled, else the id past the end.
  std::optional<AppId> allocate();

  // Settings.removeUserIdLPw, for an id that is taken.
  void release(AppId id);

 private:
  ApiLevel api_;
  std::vector<bool> app_ids_;    // From 10000 up to the highest id taken in this boot.
  std::set<AppId> other_ids_;    // Below 10000.
  std::size_t search_from_ = 0;  // No hole before this index is filled in this boot.
};

}  // namespace uidspec::pm
