#include "users/queue.h"

#include <algorithm>
#include <utility>

namespace uidspec::users {

void Queue::post(Work work, Effect effect, Millis delay) {
  items_.emplace(now_ + delay, Item{work, std::move(effect)});
}

void Queue::cancel(Work work) {
  std::erase_if(items_, [work](const auto& entry) { return entry.second.work == work; });
}

bool Queue::contains(Work work) const {
  return std::any_of(items_.begin(), items_.end(),
                     [work](const auto& entry) { return entry.second.work == work; });
}

bool Queue::has_due() const { return !items_.empty() && items_.begin()->first <= now_; }

Work Queue::run_first() {
  const auto node = items_.extract(items_.begin());
  node.mapped().effect();
  return node.mapped().work;
}

}  // namespace uidspec::users
