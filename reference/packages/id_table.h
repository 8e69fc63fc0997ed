// The app ids in use during one boot: Settings.mUserIds and mOtherUserIds.
#pragma once

#include <map>
#include <optional>

#include "uidspec/ids/ranges.h"
#include "uidspec/packages/state.h"

namespace uidspec::pm {

// Grants live here, not in the records: an id keeps answering for them after its record is gone.
class IdTable {
 public:
  // Settings.addUserIdLPw: takes `id`, unless it is taken or above the application range.
  bool claim(AppId id);

  // Settings.newUserIdLPw: takes the lowest hole that may be filled, else the id past the end.
  std::optional<AppId> allocate();

  // Settings.removeUserIdLPw.
  void release(AppId id);

  // The grants of an id that is taken.
  Grants& grants(AppId id) { return slots_.find(id)->second; }
  const Grants& grants(AppId id) const { return slots_.find(id)->second; }

  bool is_taken(AppId id) const { return slots_.contains(id); }
  const std::map<AppId, Grants>& slots() const { return slots_; }

 private:
  std::map<AppId, Grants> slots_;
  AppId end_{kApplicationIds.first};          // Past the highest id taken in this boot.
  AppId search_from_{kApplicationIds.first};  // No hole below it is filled in this boot.
};

}  // namespace uidspec::pm
