// Ctrl-C as a request to stop, so that a command can still report what it has found.
#pragma once

namespace uidspec {

// From now on SIGINT, SIGTERM and SIGHUP only set interrupted(), and so does a standard output
// whose reader has gone, as in `uidspec diff | head -1`. After such a signal, a call that stays
// blocked, as on a FIFO that nobody reads, fails with EINTR within two seconds. A write to a closed
// pipe or past a limit on file size fails instead of raising a signal.
void catch_interrupts();

// Thread-safe, and leaves errno as it is.
bool interrupted();

}  // namespace uidspec
