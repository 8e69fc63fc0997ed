// Ctrl-C as a request to stop, so that a command can still report what it has found.
#pragma once

namespace uidspec {

// From now on SIGINT, SIGTERM and SIGHUP only set interrupted(), and a write to a closed pipe
// fails instead of raising SIGPIPE.
void catch_interrupts();

// Thread-safe.
bool interrupted();

}  // namespace uidspec
