// The kinds of number that Android passes around as plain ints, as distinct types.
#pragma once

#include <compare>
#include <cstdint>

namespace uidspec {

// An integer that converts to and from nothing implicitly. Every value of Rep is allowed, since
// Android's functions accept every value too.
template <typename Tag, typename Rep>
struct Number {
  constexpr Number() = default;
  constexpr explicit Number(Rep number) : value(number) {}
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the defaulted comparison.
  friend constexpr auto operator<=>(const Number&, const Number&) = default;

  Rep value = 0;
};

using ApiLevel = Number<struct ApiLevelTag, int>;

// The framework's ids are Java ints: signed, and wrapping on overflow.
using UserId = Number<struct UserIdTag, std::int32_t>;  // A person or profile: 0, 10, 11...
using AppId = Number<struct AppIdTag, std::int32_t>;    // The same in every user: 10024.
using Uid = Number<struct UidTag, std::int32_t>;        // An app id within a user: 1010024.
using Gid = Number<struct GidTag, std::int32_t>;

// bionic's and libcutils' ids are unsigned. NativeId is both uid_t and gid_t.
using NativeUserId = Number<struct NativeUserIdTag, std::uint32_t>;
using NativeAppId = Number<struct NativeAppIdTag, std::uint32_t>;
using NativeId = Number<struct NativeIdTag, std::uint32_t>;

// The levels that the model covers: Android 4.2 to 16.
inline constexpr ApiLevel kFirstApi{17};
inline constexpr ApiLevel kLastApi{36};

}  // namespace uidspec
