// The loop of the commands that are adapters themselves.
#pragma once

#include "ops/serve.h"
#include "process/connection.h"

namespace uidspec {

// Answers each line of standard input until it ends. Replies that are ready within `batch_time` of
// each other share a write.
void serve_requests(const Service& service, Seconds batch_time);

}  // namespace uidspec
