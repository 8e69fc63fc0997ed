#include "system/interrupt.h"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>

namespace uidspec {
namespace {

constexpr unsigned kSecondsBetweenAlarms = 2;

std::atomic<bool> interrupt_seen{false};
std::atomic<bool> output_is_pipe{false};

void interrupt(int /*signal*/) {
  if (!interrupt_seen.exchange(true)) alarm(kSecondsBetweenAlarms);
}

void set_handler(int signal, void (*handler)(int), int flags) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = flags;
  sigaction(signal, &action, nullptr);
}

// Looks ten times a second at most, since this is asked for every request.
bool has_output_closed() {
  static std::atomic<std::chrono::steady_clock::time_point> next_look{};
  const auto now = std::chrono::steady_clock::now();
  if (now < next_look.load()) return false;
  next_look = now + std::chrono::milliseconds(100);
  const int error = errno;
  pollfd output{STDOUT_FILENO, 0, 0};
  const bool is_closed = poll(&output, 1, 0) > 0;
  errno = error;
  return is_closed;
}

}  // namespace

void catch_interrupts() {
  // Without SA_RESTART, each alarm breaks off the call that it finds waiting.
  set_handler(
      SIGALRM, [](int /*signal*/) { alarm(kSecondsBetweenAlarms); }, 0);
  set_handler(SIGINT, interrupt, SA_RESTART);
  set_handler(SIGTERM, interrupt, SA_RESTART);
  // Under nohup, hanging up must stay harmless.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) set_handler(SIGHUP, interrupt, SA_RESTART);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);

  struct stat output {};
  output_is_pipe =
      fstat(STDOUT_FILENO, &output) == 0 && (S_ISFIFO(output.st_mode) || S_ISSOCK(output.st_mode));
}

bool interrupted() {
  if (!interrupt_seen && output_is_pipe && has_output_closed()) interrupt(SIGPIPE);
  return interrupt_seen;
}

}  // namespace uidspec
