// A running adapter and the pipes to it.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "system/fd.h"

namespace uidspec {

class Process {
 public:
  // Runs `command` without a shell. A program that cannot be run shows in wait_for_end; only a
  // lack of resources throws Fatal.
  explicit Process(std::vector<std::string> command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  // Returns once the process and all its descendants are dead.
  ~Process();

  // The runner's ends of the standard streams. They never block.
  Fd& input() { return input_; }
  Fd& output() { return output_; }
  Fd& log() { return log_; }

  struct End {
    bool clean;
    std::string how;  // Such as "exited with status 1".
  };
  // Nothing if the process still runs after `patience`. Gives its result only once.
  std::optional<End> wait_for_end(std::chrono::milliseconds patience);

 private:
  Fd input_, output_, log_, guardian_socket_;
  pid_t guardian_ = -1;
};

}  // namespace uidspec
