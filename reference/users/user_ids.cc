#include "uidspec/users/user_ids.h"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace uidspec::users {
namespace {

// UserManagerService.MAX_RECENTLY_REMOVED_IDS_SIZE.
constexpr std::ptrdiff_t kRecentlyRemovedIds = 100;

}  // namespace

UserIds::UserIds(UserId last, std::set<UserId> taken)
    : last_(last), taken_at_boot_(std::move(taken)) {}

std::optional<UserId> UserIds::take() {
  while (next_ <= last_.value) {
    const UserId id{static_cast<std::int32_t>(next_++)};
    if (!taken_at_boot_.contains(id)) return id;
  }
  if (recycled_.empty()) {
    const auto recent = retired_.end() - std::min(std::ssize(retired_), kRecentlyRemovedIds);
    recycled_.insert(retired_.begin(), recent);
    retired_.erase(retired_.begin(), recent);
  }
  if (recycled_.empty()) return std::nullopt;
  return recycled_.extract(recycled_.begin()).value();
}

}  // namespace uidspec::users
