// The SDK sandbox's uids, from API 33: android.os.Process. An app's sandbox is a process in which
// the app's advertising libraries run under a uid of their own. Pure functions; only errors
// allocate. A level before 33 answers as 33.
#pragma once

#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

// Process.isSdkSandboxUid: whether `uid` is a sandbox's, in any user.
bool is_sdk_sandbox(Uid uid);

// Process.toSdkSandboxUid. It does not check that `uid` is an app's, and wraps at 32 bits.
Uid to_sdk_sandbox_uid(Uid uid);

// Process.getAppUidForSdkSandboxUid. From API 35 a uid that is no sandbox's is kIllegalArgument;
// before, it is not checked and the result wraps.
Result<Uid> get_app_uid_for_sdk_sandbox(Uid uid, ApiLevel api);

}  // namespace uidspec
