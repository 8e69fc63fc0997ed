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
#include <sys/syscall.h>
#endif

namespace uidspec {
namespace {

// Where the guardian has its own two, once the program has started.
constexpr int kLifelineFd = 0;
constexpr int kReportsFd = 1;

// Puts the program's streams at 0 to 2. Any of `fds` may be there now, so all move up first.
void arrange_streams(GuardianFds& fds) {
  for (int* fd : {&fds.input, &fds.output, &fds.log, &fds.reports, &fds.lifeline}) {
    *fd = fcntl(*fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  }
  dup2(fds.input, STDIN_FILENO);
  dup2(fds.output, STDOUT_FILENO);
  dup2(fds.log, STDERR_FILENO);
}

// The rest may be the pipes of other adapters, which would never see their end.
void close_all_but_own(const GuardianFds& fds) {
  dup2(fds.lifeline, kLifelineFd);
  dup2(fds.reports, kReportsFd);
#ifdef SYS_close_range
  if (syscall(SYS_close_range, kReportsFd + 1, ~0U, 0) == 0) return;
#endif
  for (int fd = kReportsFd + 1; fd < 4096; ++fd) close(fd);
}

void report_end(int reports, ProcessEnd end) {
  // A runner that is gone needs no report.
  [[maybe_unused]] const auto written = write(reports, &end, sizeof end);
}

[[noreturn]] void become_adapter(char* const* argv, int reports) {
  setpgid(0, 0);
  std::signal(SIGPIPE, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  execvp(argv[0], argv);
  report_end(reports, {0, errno});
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
    fd_set lifeline;
    FD_ZERO(&lifeline);
    FD_SET(kLifelineFd, &lifeline);
    if (pselect(kLifelineFd + 1, &lifeline, nullptr, nullptr, nullptr, &all_but_child) > 0)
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
  arrange_streams(fds);

  const pid_t adapter = fork();
  if (adapter == 0) become_adapter(argv, fds.reports);
  if (adapter < 0) {
    report_end(fds.reports, {0, errno});
    _exit(1);
  }
  setpgid(adapter, adapter);
  close_all_but_own(fds);

  const bool wanted_terminal = wait_for_either(adapter);
  kill(-adapter, SIGKILL);
  kill(adapter, SIGKILL);
  int status = 0;
  waitpid(adapter, &status, 0);
  report_end(kReportsFd, {status, 0, wanted_terminal});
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
