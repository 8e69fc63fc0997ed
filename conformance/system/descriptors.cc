#include "system/descriptors.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>

#include <cerrno>
#include <charconv>
#include <cstring>

#include "system/fatal.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

// After a failed read or write: whether to try again. Waits if `file` does not do that itself.
bool is_worth_retrying(const Fd& file, short event) {
  pollfd ready{file.get(), event, 0};
  if (errno == EAGAIN && poll(&ready, 1, -1) > 0) return true;
  return errno == EINTR && !interrupted();
}

}  // namespace

Pipe::Pipe() {
  std::array<int, 2> ends{};
#ifdef __APPLE__
  if (pipe(ends.data()) != 0) file_failure("open", "a pipe", errno);
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
#else
  if (pipe2(ends.data(), O_CLOEXEC) != 0) file_failure("open", "a pipe", errno);
#endif
  reader.reset(ends[0]);
  writer.reset(ends[1]);
}

Fd duplicate(int fd) { return Fd(fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)); }

std::optional<int> descriptor_named(std::string_view path) {
  if (path == "/dev/stdin") return STDIN_FILENO;
  if (path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (!path.starts_with(folder)) continue;
    const char* const end = path.data() + path.size();
    int fd = -1;
    if (std::from_chars(path.data() + folder.size(), end, fd).ptr == end && fd >= 0) return fd;
  }
  return std::nullopt;
}

std::string_view read_available(Fd& file, Chunk& chunk) {
  if (file.get() < 0) return {};
  const auto size = read(file.get(), chunk.data(), chunk.size());
  if (size > 0) return {chunk.data(), static_cast<std::size_t>(size)};
  if (size == 0 || (errno != EAGAIN && errno != EINTR)) file.reset();
  return {};
}

std::optional<std::string_view> read_some(const Fd& file, Chunk& chunk) {
  for (;;) {
    const auto size = read(file.get(), chunk.data(), chunk.size());
    if (size >= 0) return std::string_view(chunk.data(), size);
    if (!is_worth_retrying(file, POLLIN)) return std::nullopt;
  }
}

bool write_all(const Fd& file, std::string_view text) {
  while (!text.empty()) {
    const auto size = write(file.get(), text.data(), text.size());
    if (size < 0 && !is_worth_retrying(file, POLLOUT)) return false;
    if (size > 0) text.remove_prefix(size);
  }
  return true;
}

void file_failure(std::string_view verb, const std::string& path, int error) {
  throw Fatal(fmt::format(
      "cannot {} {}: {}", verb, path,
      error == EINTR ? "interrupted while waiting for its other end" : std::strerror(error)));
}

}  // namespace uidspec
