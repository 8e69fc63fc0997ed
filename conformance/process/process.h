// A program that runs under a guardian: an adapter, or a converter under `wrap`.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "process/guardian.h"
#include "system/fd.h"

namespace uidspec {

class Process {
 public:
  struct Streams {
    Fd input, output, log;
  };

  // Runs `command` without a shell. A program that cannot be run shows in wait_for_end; only a
  // lack of resources throws Fatal.
  Process(std::vector<std::string> command, Streams streams);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  // Returns once the process and all its descendants are dead.
  ~Process();

  // Nothing if the process still runs after `patience`. Gives its result only once.
  std::optional<ProcessEnd> wait_for_end(std::chrono::milliseconds patience);

  // A descriptor to poll, which becomes readable when the process has ended.
  int end_event() const { return reports_.get(); }

 private:
  Fd reports_, lifeline_;
  pid_t guardian_ = -1;
};

// Whether it exited with status 0.
bool is_clean(const ProcessEnd& end);

// Such as "exited with status 1".
std::string describe(const ProcessEnd& end);

// Gives `command` back, ready to be run more than once. In `python3 <(...)` the script comes
// through a pipe, which the first run would drain; its descriptor becomes that of a copy.
const std::vector<std::string>& with_rereadable_pipes(const std::vector<std::string>& command);

}  // namespace uidspec
