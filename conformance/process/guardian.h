// The process that stands between the runner and an adapter, so that nothing the adapter starts
// outlives the runner, even one that is killed with SIGKILL.
#pragma once

namespace uidspec {

// What the guardian reports, once.
struct ProcessEnd {
  int wait_status;               // As waitpid gives it.
  int start_error;               // The errno of a failed start, or 0.
  bool wanted_terminal = false;  // It tried to use the terminal, and was killed for that.
};

struct GuardianFds {
  int input, output, log;  // Become the adapter's standard streams.
  int reports;             // Gets the ProcessEnd.
  int lifeline;            // A pipe that the runner holds open, and never writes to.
};

// Call in a freshly forked child. Starts `argv`, waits until it exits or the lifeline closes, then
// kills all its descendants and exits. Uses no lock and no heap, since the runner has threads.
// The program inherits each descriptor that is not close-on-exec, such as that of a `<(...)`.
[[noreturn]] void run_guardian(char* const* argv, GuardianFds fds);

}  // namespace uidspec
