// What Android uses an app id for. The answers are worked out from the functions that hand the ids
// out, so they cannot disagree with those.
#pragma once

#include <optional>
#include <vector>

#include "uidspec/ids/types.h"

namespace uidspec {

// The first level with an app's cache, external storage and external cache groups.
inline constexpr ApiLevel kFirstApiWithStorageGroups{26};
inline constexpr ApiLevel kFirstApiWithSdkSandbox{33};

struct IdUse {
  enum class Kind {
    kSystem,
    kApplication,
    kCacheGroup,
    kSdkSandbox,
    kExternalGroup,
    kExternalCacheGroup,
    kSharedGroup,
    kAppZygoteIsolated,
    kIsolated,
  };

  Kind kind;
  std::optional<AppId> owner = std::nullopt;  // Whose group or sandbox it is.

  friend bool operator==(const IdUse&, const IdUse&) = default;
};

// The uses of `id`, from 0 to 99999, on `api`. There may be none or two: on API 26, 41000 is both
// the external cache group of 11000 and the shared group of 1000.
std::vector<IdUse> uses_of(AppId id, ApiLevel api);

}  // namespace uidspec
