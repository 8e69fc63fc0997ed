// The process that stands between the runner and an adapter, so that nothing the adapter starts
// outlives the runner, even one that is killed with SIGKILL.
#pragma once

namespace uidspec {

// What the guardian sends over its socket, once.
struct AdapterEnd {
  int wait_status;               // As waitpid gives it.
  int start_error;               // The errno of a failed start, or 0.
  bool wanted_terminal = false;  // It tried to use the terminal, and was killed for that.
};

struct GuardianFds {
  int input, output, log;  // Become the adapter's standard streams.
  int socket;              // The runner holds the other end.
};

// Call in a freshly forked child. Starts `argv`, waits until it exits or the socket closes, then
// kills all its descendants and exits. Uses no lock and no heap, since the runner has threads.
[[noreturn]] void run_guardian(char* const* argv, GuardianFds fds);

}  // namespace uidspec
