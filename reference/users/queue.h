// The one queue that stands for the system server's handlers, threads and broadcast queues.
#pragma once

#include <functional>
#include <map>

#include "uidspec/users/types.h"

namespace uidspec::users {

// Items run in order of due time, and of posting among equals.
class Queue {
 public:
  using Effect = std::function<void()>;

  // `now` is the clock, and must outlive the queue.
  explicit Queue(const Millis& now) : now_(now) {}

  void post(
      Work work, Effect effect = [] {}, Millis delay = 0);
  void cancel(Work work);
  bool contains(Work work) const;
  bool has_due() const;

  // Takes out the first item, which must be due, and runs it.
  Work run_first();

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
