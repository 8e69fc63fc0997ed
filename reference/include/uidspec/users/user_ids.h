// Which id a new user gets: UserManagerService.getNextAvailableId, the same rule from Android 6 on.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "uidspec/ids/types.h"

namespace uidspec::users {

// UserManagerService.MIN_USER_ID. It is the first serial number too.
inline constexpr std::int32_t kFirstUserId = 10;

// The ids of one boot. Android searches from the start for every user; here a search goes on where
// the last one ended, so that n users take O(n log n) in all.
class UserIds {
 public:
  // Hands out the ids from kFirstUserId to `last`, except those that were `taken` at the boot.
  explicit UserIds(UserId last, std::set<UserId> taken = {});

  // The lowest id that is neither in use nor retired. If there is none, all but the 100 latest
  // retirements are forgotten first. None if that does not help either.
  std::optional<UserId> take();

  // addRemovingUserIdLocked: the user with this id is being removed.
  void retire(UserId id) { retired_.push_back(id); }

 private:
  UserId last_;
  std::set<UserId> taken_at_boot_;
  std::int64_t next_ = kFirstUserId;  // No lower id is free, unless it is in `recycled_`.
  std::vector<UserId> retired_;       // Oldest first.
  std::set<UserId> recycled_;
};

}  // namespace uidspec::users
