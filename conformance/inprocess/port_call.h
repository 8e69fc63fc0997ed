// Calls the port's function: in this process, or in another that may crash in its place.
#pragma once

#include <sys/types.h>

#include <string_view>

#include "judge/case.h"
#include "system/fd.h"

namespace uidspec::inprocess {

// The reply to `file`, which may be null. The port gets the other `args` by uidspec_argument().
const char* call_port(std::string_view file, const Json& args);

// A reply as an answer, or as ill-formed.
Outcome outcome_of_reply(const char* reply);

// A second copy of this program that only answers. Shrinking and known findings go through it, so
// that a memory error or a hang there is an outcome, and their coverage misleads no fuzzer.
class PortProcess {
 public:
  // Call first in each process. In such a copy it does not return.
  static void serve_if_asked();

  explicit PortProcess(int timeout_seconds) : timeout_seconds_(timeout_seconds) {}
  PortProcess(const PortProcess&) = delete;
  PortProcess& operator=(const PortProcess&) = delete;
  ~PortProcess() { stop(); }

  // Starts the copy if it is not running.
  Outcome ask(const Case& item);

  // Whether a leak is a crash from now on.
  void check_leaks(bool checks) {
    stop();
    checks_leaks_ = checks;
  }

  // Ends the copy, and gives its status as waitpid does.
  int stop();

 private:
  bool start();

  const int timeout_seconds_;
  bool checks_leaks_ = false;
  pid_t pid_ = -1;
  Fd socket_;
  Fd log_;
};

}  // namespace uidspec::inprocess
