#include "process/guardian.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace uidspec {
namespace {

constexpr int kSocketFd = 3;

// Puts `fds` at 0 to 3 and closes the rest, which may be the pipes of other adapters.
void keep_only(GuardianFds fds) {
  std::array kept{fds.input, fds.output, fds.log, fds.socket};
  for (int& fd : kept) fd = fcntl(fd, F_DUPFD, kSocketFd + 1);
  for (int target = 0; target <= kSocketFd; ++target) dup2(kept[target], target);
  fcntl(kSocketFd, F_SETFD, FD_CLOEXEC);
  for (int fd = kSocketFd + 1; fd < 4096; ++fd) close(fd);
}

void report_end(AdapterEnd end) {
  // A runner that is gone needs no report.
  [[maybe_unused]] const auto written = write(kSocketFd, &end, sizeof end);
}

[[noreturn]] void become_adapter(char* const* argv) {
  setpgid(0, 0);
  std::signal(SIGPIPE, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  execvp(argv[0], argv);
  report_end({0, errno});
  _exit(127);
}

// Descendants that left the adapter's process group come to the guardian as their parents die.
// Returns whether there were any. Only Linux lists them.
bool signal_adopted_children(int signal) {
  const int list = open("/proc/thread-self/children", O_RDONLY);
  std::array<char, 4096> text{};
  const auto size = read(list, text.data(), text.size());
  close(list);
  bool any = false;
  for (const char* at = text.data(); at < text.data() + size; ++at) {
    pid_t child = 0;
    at = std::from_chars(at, text.data() + size, child).ptr;
    const bool whole = at < text.data() + size;  // Every number is followed by a space.
    if (whole && child > 0) any |= kill(child, signal) == 0;
  }
  return any;
}

// Returns when `adapter` has exited, without reaping it, or when the runner has hung up. Returns
// true if it was stopped for using the terminal, which it would wait for in vain.
bool wait_for_either(pid_t adapter) {
  sigset_t all_but_child;
  sigfillset(&all_but_child);
  sigdelset(&all_but_child, SIGCHLD);
  for (;;) {
    siginfo_t stopped{};
    waitid(P_PID, adapter, &stopped, WSTOPPED | WNOHANG);
    if (stopped.si_pid == adapter && (stopped.si_status == SIGTTIN || stopped.si_status == SIGTTOU))
      return true;
    siginfo_t ended{};
    waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT);
    if (ended.si_pid == adapter) return false;
    if (ended.si_pid != 0) {
      waitpid(ended.si_pid, nullptr, 0);
      continue;
    }
    fd_set socket;
    FD_ZERO(&socket);
    FD_SET(kSocketFd, &socket);
    if (pselect(kSocketFd + 1, &socket, nullptr, nullptr, nullptr, &all_but_child) > 0)
      return false;
  }
}

}  // namespace

void run_guardian(char* const* argv, GuardianFds fds) {
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, nullptr);
  std::signal(SIGCHLD, [](int /*signal*/) {});
  setpgid(0, 0);
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
  keep_only(fds);

  const pid_t adapter = fork();
  if (adapter == 0) become_adapter(argv);
  if (adapter < 0) {
    report_end({0, errno});
    _exit(1);
  }
  setpgid(adapter, adapter);
  for (int fd = 0; fd < kSocketFd; ++fd) close(fd);

  const bool wanted_terminal = wait_for_either(adapter);
  kill(-adapter, SIGKILL);
  kill(adapter, SIGKILL);
  int status = 0;
  waitpid(adapter, &status, 0);
  report_end({status, 0, wanted_terminal});
  // A descendant outside the process group gets a moment to clear up, as the one that removes
  // `wrap`'s files must.
  for (int waited_ms = 0; signal_adopted_children(waited_ms < 2000 ? SIGTERM : SIGKILL);
       ++waited_ms) {
    poll(nullptr, 0, 1);
    while (waitpid(-1, nullptr, WNOHANG) > 0) {
    }
  }
  _exit(0);
}

}  // namespace uidspec
