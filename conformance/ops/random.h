// The source of every choice that a generator makes. The same seed gives the same choices with
// every compiler and standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <optional>
#include <string_view>

namespace uidspec::gen {

// Once exhausted, a Random makes every choice the simplest way: 0, the first item, false.
// Generators must end under such choices, and should list their plainest option first.
class Random {
 public:
  // Pseudo-random choices, exhausted after `budget` of them.
  explicit Random(std::uint64_t seed,
                  std::uint64_t budget = std::numeric_limits<std::uint64_t>::max())
      : state_(seed), budget_(budget) {}

  // Choices read from `bytes`, so that a fuzzer steers them. `bytes` must outlive this object.
  explicit Random(std::string_view bytes) : tape_(bytes) {}

  bool exhausted() const { return tape_ ? tape_->empty() : budget_ == 0; }

  // A number from 0 to `bound` - 1. `bound` must be positive.
  std::uint64_t below(std::uint64_t bound);

  // A number from `low` to `high`, both included.
  int between(int low, int high) {
    return static_cast<int>(low + static_cast<std::int64_t>(below(std::int64_t{high} - low + 1)));
  }

  std::uint32_t bits32() { return static_cast<std::uint32_t>(below(std::uint64_t{1} << 32)); }

  bool one_in(int n) { return between(1, n) == n; }

  // One item of a non-empty list.
  template <typename T>
  T pick(std::initializer_list<T> items) {
    return items.begin()[below(items.size())];
  }
  template <typename Items>
  auto pick(const Items& items) {
    return *std::next(std::begin(items), static_cast<std::ptrdiff_t>(below(std::size(items))));
  }

 private:
  std::uint64_t state_ = 0;
  std::uint64_t budget_ = 0;
  std::optional<std::string_view> tape_;
};

}  // namespace uidspec::gen
