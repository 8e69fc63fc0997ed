// Finds Android's refusals to act on another user in a pasted text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "explain/pasted_text.h"
#include "uidspec/ids/types.h"

namespace uidspec {

// As much of one refusal as the text gives.
struct Denial {
  enum class Check {
    kIncomingUser,      // "asks to run as user 10 but is calling from uid u0a24; this requires P"
    kPackageManager,    // "UID 10024 requires P to access user 10." or only "Requires P."
    kContext,           // "Neither user 10024 nor current process has P."
    kOtherService,      // "from pid=1234, uid=10024 requires P"
    kShellRestriction,  // "Shell does not have permission to access user 10"
    kSpecialUser,       // "Call does not support special user #-1", "Invalid userId -1"
  };

  Check check;
  std::optional<UserId> target = std::nullopt;
  std::optional<Uid> caller = std::nullopt;
  std::optional<UserId> calling_user = std::nullopt;  // Set whenever `caller` is.
  std::vector<std::string> permissions = {};          // Any one would do. Without their prefix.
  bool needs_cross_user_permission = false;           // Also if its name is cut.
  // The text breaks off right after the number, which may so have lost digits.
  bool target_may_be_cut = false;
  bool caller_may_be_cut = false;
};

// The denials of `text`, in order. Their characters are overwritten in it, so that what is left
// can be searched for other ids.
std::vector<Denial> take_denials(PastedText& text);

}  // namespace uidspec
