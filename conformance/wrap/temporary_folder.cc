#include "wrap/temporary_folder.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <string>
#include <thread>

#include "system/fatal.h"

namespace uidspec {
namespace {

// Makes a folder after `pattern`, sends errno and the name, and removes the folder when the socket
// closes.
[[noreturn]] void run_janitor(std::string pattern, int socket) {
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, nullptr);
  setpgid(0, 0);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) close(stream);

  const int error = mkdtemp(pattern.data()) != nullptr ? 0 : errno;
  char nothing = 0;
  if (write(socket, &error, sizeof error) > 0 &&
      write(socket, pattern.data(), pattern.size()) > 0) {
    while (read(socket, &nothing, 1) > 0) {
    }
  }
  // A converter that is being killed at this moment may still add a file.
  std::error_code ignored;
  for (int tries = 0; error == 0 && tries < 100 && std::filesystem::exists(pattern, ignored);
       ++tries) {
    std::filesystem::remove_all(pattern, ignored);
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  _exit(0);
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  const char* const chosen = std::getenv("TMPDIR");
  const auto parent =
      std::filesystem::absolute(chosen != nullptr && *chosen != 0 ? chosen : "/tmp");
  const auto refuse = [&](int error) {
    throw Fatal(fmt::format("cannot make a temporary folder in {}: {}", parent.string(),
                            std::strerror(error)));
  };
  std::string name = parent / "uidspec-wrap-XXXXXX";
  std::array<int, 2> sockets{};
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, sockets.data()) != 0) refuse(errno);
  janitor_socket_.reset(sockets[0]);
  fcntl(sockets[0], F_SETFD, FD_CLOEXEC);
  janitor_ = fork();
  if (janitor_ < 0) refuse(errno);
  if (janitor_ == 0) {
    janitor_socket_.reset();
    run_janitor(name, sockets[1]);
  }
  close(sockets[1]);

  int error = EIO;
  recv(sockets[0], &error, sizeof error, MSG_WAITALL);
  if (error != 0) refuse(error);
  recv(sockets[0], name.data(), name.size(), MSG_WAITALL);
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  janitor_socket_.reset();
  waitpid(janitor_, nullptr, 0);
}

}  // namespace uidspec
