#include "uidspec/ids/process.h"

#include <cstdint>

#include "uidspec/ids/user_handle.h"

namespace uidspec {
namespace {

constexpr std::int64_t kSdkSandboxOffset = kSdkSandboxIds.first - kApplicationIds.first;

constexpr bool checks_sdk_sandbox_uid(ApiLevel api) { return api >= ApiLevel{35}; }

}  // namespace

bool is_sdk_sandbox(Uid uid) { return kSdkSandboxIds.contains(get_app_id(uid).value); }

Uid to_sdk_sandbox_uid(Uid uid) {
  return Uid{static_cast<std::int32_t>(uid.value + kSdkSandboxOffset)};
}

Result<Uid> get_app_uid_for_sdk_sandbox(Uid uid, ApiLevel api) {
  if (checks_sdk_sandbox_uid(api) && !is_sdk_sandbox(uid)) {
    return android_throws(ErrorCode::kIllegalArgument, "Input UID is not an SDK sandbox UID");
  }
  return Uid{static_cast<std::int32_t>(uid.value - kSdkSandboxOffset)};
}

}  // namespace uidspec
