#include "process/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "process/guardian.h"
#include "system/fatal.h"

namespace uidspec {
namespace {

void require_resource(bool got) {
  if (!got) throw Fatal(fmt::format("cannot start the adapter: {}", std::strerror(errno)));
}

void open_pipe(Fd& reader, Fd& writer) {
  std::array<int, 2> ends{};
  require_resource(pipe(ends.data()) == 0);
  reader.reset(ends[0]);
  writer.reset(ends[1]);
}

}  // namespace

Process::Process(std::vector<std::string> command) {
  Fd its_input, its_output, its_log, its_socket;
  open_pipe(its_input, input_);
  open_pipe(output_, its_output);
  open_pipe(log_, its_log);
  std::array<int, 2> sockets{};
  require_resource(socketpair(AF_UNIX, SOCK_STREAM, 0, sockets.data()) == 0);
  guardian_socket_.reset(sockets[0]);
  its_socket.reset(sockets[1]);
  for (const Fd* ours : {&input_, &output_, &log_}) fcntl(ours->get(), F_SETFL, O_NONBLOCK);

  std::vector<char*> argv(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) argv[i] = command[i].data();
  guardian_ = fork();
  require_resource(guardian_ >= 0);
  if (guardian_ == 0) {
    run_guardian(argv.data(), {its_input.get(), its_output.get(), its_log.get(), its_socket.get()});
  }
}

Process::~Process() {
  guardian_socket_.reset();
  while (waitpid(guardian_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

std::optional<Process::End> Process::wait_for_end(std::chrono::milliseconds patience) {
  pollfd socket{guardian_socket_.get(), POLLIN, 0};
  AdapterEnd end{};
  if (poll(&socket, 1, static_cast<int>(patience.count())) <= 0 ||
      read(socket.fd, &end, sizeof end) != sizeof end) {
    return std::nullopt;
  }
  if (end.start_error != 0) {
    return End{false, fmt::format("could not be run: {}", std::strerror(end.start_error))};
  }
  if (end.wanted_terminal) {
    return End{false,
               "tried to use the terminal, as a prompt for a password or a question does. It runs "
               "in the background, so answer that beforehand"};
  }
  if (WIFSIGNALED(end.wait_status)) {
    const int signal = WTERMSIG(end.wait_status);
    return End{false, fmt::format("was killed by signal {} ({})", signal, strsignal(signal))};
  }
  const int status = WEXITSTATUS(end.wait_status);
  return End{status == 0, fmt::format("exited with status {}", status)};
}

}  // namespace uidspec
