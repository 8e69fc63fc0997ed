#include "ops/ids/generator.h"

#include <array>
#include <limits>

#include "uidspec/ids/ranges.h"

namespace uidspec::gen {
namespace {

constexpr std::array kRangeStarts{0,     1000,  2000,  2900,  3000,  5000,  6000,
                                  8000,  9997,  10000, 20000, 30000, 40000, 50000,
                                  60000, 65534, 90000, 99000, 100000};

std::int32_t wrapped(std::int64_t value) { return static_cast<std::int32_t>(value); }

// `digits` in the script whose zero is `zero`, a UTF-8 sequence that counts up in its last byte.
std::string in_script(const std::string& digits, const std::string& zero) {
  std::string text;
  for (const char digit : digits) {
    if (digit == '-') {
      text += digit;
    } else {
      text += zero;
      text.back() = static_cast<char>(zero.back() + (digit - '0'));
    }
  }
  return text;
}

}  // namespace

UserId real_user(Random& random) {
  if (random.one_in(8)) return UserId{random.between(1, 1000)};
  return UserId{random.pick({0, 0, 10, 11, 95, 150, 999})};
}

UserId any_user(Random& random) {
  if (!random.one_in(3)) return real_user(random);
  if (random.one_in(4)) {
    const UserId user = real_user(random);
    return UserId{confusable(random, user.value)};
  }
  return UserId{random.pick({1, -1, -2, -3, -4, -1000, kUserNull.value, 1000, 1001, 21474, 21475,
                             42949, 42950, std::numeric_limits<std::int32_t>::max(),
                             std::numeric_limits<std::int32_t>::min()})};
}

AppId app_id_in_range(Random& random) {
  switch (random.below(8)) {
    case 0:
      return AppId{kApplicationIds.first + random.between(0, 300)};
    case 1:
      return AppId{random.between(1000, 1105)};
    case 2:
      return AppId{random.between(3000, 3015)};
    case 3:
      return AppId{random.between(0, kPerUserRange - 1)};
    default: {
      const int edge = random.pick(kRangeStarts);
      const int step = random.pick({0, 0, -1, -1, 1, 2, 24});
      return AppId{(edge + step + kPerUserRange) % kPerUserRange};
    }
  }
}

AppId any_app_id(Random& random) {
  const AppId app = app_id_in_range(random);
  if (!random.one_in(5)) return app;
  if (random.one_in(3)) return AppId{-app.value};
  return AppId{confusable(random, app.value)};
}

Uid any_uid(Random& random) {
  if (random.one_in(16)) return Uid{wrapped(random.bits32())};
  if (random.one_in(32)) {
    return Uid{
        wrapped(std::int64_t{std::numeric_limits<std::int32_t>::max()} + random.between(0, 2))};
  }
  if (random.one_in(6)) {
    // One that every phone has, since the rest of this function seldom hits a given id.
    const int user = real_user(random).value;
    return Uid{user * kPerUserRange + random.pick({10024, 1000, 1000, 1001, 2000, 90005, 99000})};
  }
  const std::int64_t user = any_user(random).value;
  return Uid{wrapped(user * kPerUserRange + any_app_id(random).value)};
}

std::int32_t confusable(Random& random, std::int32_t value) {
  return wrapped(std::int64_t{value} +
                 random.pick({1, -1, 256, -256, 65536, -65536, 1 << 24, kPerUserRange,
                              10 * kPerUserRange, std::numeric_limits<std::int32_t>::min()}));
}

std::string near_miss_number(Random& random, std::int64_t value) {
  const std::string digits = std::to_string(value);
  switch (random.below(7)) {
    case 0:
      return random.pick({"0", "00", "+", "-", " ", "\t", "0x", "+-"}) + digits;
    case 1:
      return digits + random.pick({" ", "\n", "x", "L", ".0", "e0", "_0", ","});
    case 2:
      return std::to_string(value + (std::int64_t{1} << random.pick({32, 33, 31, 16})));
    case 3:
      // 2^64 is 18446744073709551616.
      return "184467440737" + ("0" + std::to_string(9551616 + value % 400000));
    case 4:
      return in_script(digits, random.pick({"\u0660", "\u0966", "\uff10", "\U0001d7ce"}));
    case 5:
      return random.pick({"", "-", "+", "99999999999999999999", "2147483648", "-2147483649"});
    default:
      return std::string(random.between(1, 30), '0') + digits;
  }
}

}  // namespace uidspec::gen
