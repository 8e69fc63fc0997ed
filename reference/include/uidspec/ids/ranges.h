// How the ids of one user are divided up (android.os.Process, android_filesystem_config.h), and
// the user ids with a special meaning (android.os.UserHandle).
#pragma once

#include <cstdint>

#include "uidspec/ids/types.h"

namespace uidspec {

inline constexpr std::int32_t kPerUserRange = 100000;

// An inclusive range of app ids.
struct IdRange {
  std::int32_t first;
  std::int32_t last;

  constexpr bool contains(std::int64_t id) const { return first <= id && id <= last; }
};

inline constexpr IdRange kApplicationIds{10000, 19999};
inline constexpr IdRange kCacheGids{20000, 29999};          // From API 26.
inline constexpr IdRange kSdkSandboxIds{20000, 29999};      // From API 33; as uids only.
inline constexpr IdRange kExternalGids{30000, 39999};       // From API 26.
inline constexpr IdRange kExternalCacheGids{40000, 49999};  // From API 26.
inline constexpr IdRange kSharedGids{50000, 59999};
inline constexpr IdRange kAppZygoteIsolatedIds{90000, 98999};  // From API 29.
inline constexpr IdRange kIsolatedIds{99000, 99999};

inline constexpr AppId kRootAppId{0};
inline constexpr AppId kSystemAppId{1000};
inline constexpr AppId kShellAppId{2000};
inline constexpr AppId kEverybodyAppId{9997};  // Process.SHARED_USER_GID.

inline constexpr Uid kRootUid{0};
inline constexpr Uid kSystemUid{1000};
inline constexpr Uid kShellUid{2000};

inline constexpr UserId kUserSystem{0};  // USER_OWNER until API 23.
inline constexpr UserId kUserAll{-1};
inline constexpr UserId kUserCurrent{-2};
inline constexpr UserId kUserCurrentOrSelf{-3};
inline constexpr UserId kUserNull{-10000};

// Android 10 added the app zygote, whose children are isolated too.
constexpr bool has_app_zygote(ApiLevel api) { return api >= ApiLevel{29}; }

}  // namespace uidspec
