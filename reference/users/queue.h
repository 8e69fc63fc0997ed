// The one queue that stands for the system server's handlers, threads and broadcast queues.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "uidspec/users/types.h"

namespace uidspec::users {

// Items run in order of due time, and of posting among equals.
class Queue {
 public:
  using Effect = std::function<void()>;

  // `now` is the clock, and must outlive the queue.
  explicit Queue(const Millis& now) : now_(now) {}

  void post(
      Work work, Effect effect = [] {}, Millis delay = 0) {
    items_.emplace(now_ + delay, Item{work, std::move(effect)});
  }

  void cancel(Work work) {
    std::erase_if(items_, [work](const auto& entry) { return entry.second.work == work; });
  }

  bool contains(Work work) const {
    return std::any_of(items_.begin(), items_.end(),
                       [work](const auto& entry) { return entry.second.work == work; });
  }

  bool has_due() const { return !items_.empty() && items_.begin()->first <= now_; }

  // Takes out the first item, which must be due, and runs it.
  Work run_first() {
    const auto node = items_.extract(items_.begin());
    node.mapped().effect();
    return node.mapped().work;
  }

  // For an effect in which Android dereferences null: the system server dies.
  void crash() { crashed_ = true; }
  bool crashed() const { return crashed_; }

 private:
  struct Item {
    Work work;
    Effect effect;
  };

  const Millis& now_;
  std::multimap<Millis, Item> items_;
  bool crashed_ = false;
};

}  // namespace uidspec::users
