// UserInfo.FLAG_*: the bits of a user's flags, as `pm list users` and N.xml show them.
#pragma once

#include <cstdint>
#include <string_view>

namespace uidspec::users {

// Android 6 has the bits up to kFlagDisabled. Every release keeps the bits that it does not know.
inline constexpr std::int32_t kFlagPrimary = 0x01;
inline constexpr std::int32_t kFlagAdmin = 0x02;
inline constexpr std::int32_t kFlagGuest = 0x04;
inline constexpr std::int32_t kFlagRestricted = 0x08;
inline constexpr std::int32_t kFlagInitialized = 0x10;
inline constexpr std::int32_t kFlagManagedProfile = 0x20;
inline constexpr std::int32_t kFlagDisabled = 0x40;
inline constexpr std::int32_t kFlagQuietMode = 0x80;
inline constexpr std::int32_t kFlagEphemeral = 0x100;
inline constexpr std::int32_t kFlagDemo = 0x200;
inline constexpr std::int32_t kFlagFull = 0x400;
inline constexpr std::int32_t kFlagSystem = 0x800;
inline constexpr std::int32_t kFlagProfile = 0x1000;
inline constexpr std::int32_t kFlagEphemeralOnCreate = 0x2000;
inline constexpr std::int32_t kFlagMain = 0x4000;
inline constexpr std::int32_t kFlagForTesting = 0x8000;

// The name of one bit without its "FLAG_", such as "ADMIN" for 0x2. Empty for a bit that has none,
// as those that vendors use.
std::string_view flag_name(std::int32_t flag);

}  // namespace uidspec::users
