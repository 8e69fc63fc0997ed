#include "process/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "system/descriptors.h"

namespace uidspec {
namespace {

// Whether `fd` reads a pipe whose writer finishes soon. One that goes on is left to the program.
bool is_finished_pipe(int fd) {
  constexpr int kPatienceMilliseconds = 5000;
  struct stat status {};
  pollfd hang_up{fd, 0, 0};
  return fstat(fd, &status) == 0 && S_ISFIFO(status.st_mode) &&
         (fcntl(fd, F_GETFL) & O_ACCMODE) == O_RDONLY &&
         poll(&hang_up, 1, kPatienceMilliseconds) > 0;
}

}  // namespace

Process::Process(std::vector<std::string> command, Streams streams) {
  Pipe reports;
  Pipe lifeline;
  reports_ = std::move(reports.reader);
  lifeline_ = std::move(lifeline.writer);

  std::vector<char*> argv(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) argv[i] = command[i].data();
  guardian_ = fork();
  if (guardian_ < 0) file_failure("start", command.at(0), errno);
  if (guardian_ == 0) {
    run_guardian(argv.data(), {streams.input.get(), streams.output.get(), streams.log.get(),
                               reports.writer.get(), lifeline.reader.get()});
  }
}

Process::~Process() {
  lifeline_.reset();
  while (waitpid(guardian_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

std::optional<ProcessEnd> Process::wait_for_end(std::chrono::milliseconds patience) {
  pollfd report{reports_.get(), POLLIN, 0};
  ProcessEnd end{};
  if (poll(&report, 1, static_cast<int>(patience.count())) <= 0 ||
      read(report.fd, &end, sizeof end) != sizeof end) {
    return std::nullopt;
  }
  return end;
}

bool is_clean(const ProcessEnd& end) { return end.start_error == 0 && end.wait_status == 0; }

std::string describe(const ProcessEnd& end) {
  if (end.start_error != 0)
    return fmt::format("could not be run: {}", std::strerror(end.start_error));
  if (end.wanted_terminal) {
    return "tried to use the terminal, as a prompt for a password or a question does. It runs in "
           "the background, so answer that beforehand";
  }
  if (WIFSIGNALED(end.wait_status)) {
    const int signal = WTERMSIG(end.wait_status);
    return fmt::format("was killed by signal {} ({})", signal, strsignal(signal));
  }
  return fmt::format("exited with status {}", WEXITSTATUS(end.wait_status));
}

const std::vector<std::string>& with_rereadable_pipes(const std::vector<std::string>& command) {
  for (const std::string& word : command) {
    const std::optional<int> fd = descriptor_named(word);
    if (!fd || *fd <= STDERR_FILENO || !is_finished_pipe(*fd)) continue;
    // Each open of /dev/fd/N starts a file at its beginning.
    std::FILE* const nameless = std::tmpfile();
    if (nameless == nullptr) continue;
    const Fd copy = duplicate(fileno(nameless));
    std::fclose(nameless);
    Chunk chunk;
    for (Fd pipe = duplicate(*fd); pipe.get() >= 0;) {
      if (!write_all(copy, read_available(pipe, chunk))) file_failure("copy", word, errno);
    }
    lseek(copy.get(), 0, SEEK_SET);
    dup2(copy.get(), *fd);
  }
  return command;
}

}  // namespace uidspec
