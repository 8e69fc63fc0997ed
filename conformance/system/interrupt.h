// Ctrl-C as a request to stop, so that a command can still report what it has found.
#pragma once

namespace uidspec {

// From now on SIGINT, SIGTERM and SIGHUP only set interrupted(), and a write to a closed pipe
// or past a limit on file size fails instead of raising a signal.
void catch_interrupts();

// Thread-safe.
bool interrupted();

}  // namespace uidspec
