// Takes a name apart from the left. Unlike strtoul it needs no terminator and knows no locale.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

namespace uidspec {

class NameScanner {
 public:
  static constexpr std::uint64_t kOverflow = std::numeric_limits<std::uint64_t>::max();

  explicit NameScanner(std::string_view text) : rest_(text) {}

  std::string_view rest() const { return rest_; }

  // Consumes `prefix` if it comes next.
  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  // Consumes `ending` if it is all that is left.
  bool take_rest(std::string_view ending) { return rest_ == ending && take(ending); }

  // Consumes a run of ASCII digits, if one comes next. As in a 64-bit strtoul, a number that is
  // too large sticks at kOverflow.
  std::optional<std::uint64_t> take_number() {
    if (!at_digit()) return std::nullopt;
    std::uint64_t number = 0;
    for (; at_digit(); rest_.remove_prefix(1)) {
      const std::uint64_t digit = rest_.front() - '0';
      if (__builtin_mul_overflow(number, 10, &number) ||
          __builtin_add_overflow(number, digit, &number)) {
        number = kOverflow;
      }
    }
    return number;
  }

  // Consumes `prefix` and a number if both come next, and otherwise nothing.
  [[gnu::always_inline]] std::optional<std::uint64_t> take_number_after(std::string_view prefix) {
    NameScanner ahead = *this;
    if (!ahead.take(prefix) || !ahead.at_digit()) return std::nullopt;
    *this = ahead;
    return take_number();
  }

 private:
  bool at_digit() const { return !rest_.empty() && rest_.front() >= '0' && rest_.front() <= '9'; }

  std::string_view rest_;
};

}  // namespace uidspec
