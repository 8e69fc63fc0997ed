// Calls of handleIncomingUser. Callers, targets and groups share a few users, so that they meet.
#pragma once

#include "ops/random.h"
#include "uidspec/access/incoming_user.h"

namespace uidspec::gen {

struct IncomingCall {
  IncomingCaller caller;
  IncomingRequest request;  // Its strings are literals.
  DeviceUsers device;
};

// A call in a mode that `api` has.
IncomingCall incoming_call(Random& random, ApiLevel api);

}  // namespace uidspec::gen
