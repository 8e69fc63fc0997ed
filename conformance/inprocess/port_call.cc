#include "inprocess/port_call.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "inprocess/flags.h"
#include "inprocess/posix.h"
#include "protocol/printable.h"

// The port's: the reply as JSON, valid until the next call.
extern "C" const char* uidspec_port_answer(const std::uint8_t* file, std::size_t size);
// Defined only under LeakSanitizer.
extern "C" [[gnu::weak]] int
__lsan_do_recoverable_leak_check();  // NOLINT(bugprone-reserved-identifier)
extern "C" [[gnu::weak]] std::size_t
__sanitizer_get_current_allocated_bytes();  // NOLINT(bugprone-reserved-identifier)

namespace uidspec::inprocess {
namespace {

// Set in the copy, to "leaks" if those count. Its standard input is a socket, on which it gets the
// other arguments and the file, and sends the reply. Each is a message: eight bytes of length, and
// the bytes.
constexpr const char* kAnswererVariable = "UIDSPEC_FUZZ_ANSWERER";
constexpr std::string_view kNullReply{"\0", 1};
constexpr std::size_t kLogBytesKept = 4096;

using Deadline = std::chrono::steady_clock::time_point;

const Json* asked_args = nullptr;  // While the port runs.

bool send_message(int socket, std::string_view bytes) {
  const std::uint64_t size = bytes.size();
  const std::string message =
      std::string(reinterpret_cast<const char*>(&size), sizeof size).append(bytes);
  for (std::string_view rest = message; !rest.empty();) {
    const ssize_t sent = send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    if (sent > 0) rest.remove_prefix(sent);
  }
  return true;
}

bool receive_bytes(int socket, char* bytes, std::size_t size, Deadline deadline) {
  while (size > 0) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    pollfd wanted{socket, POLLIN, 0};
    if (poll(&wanted, 1, 200) <= 0) continue;
    const ssize_t got = recv(socket, bytes, size, 0);
    if (got == 0 || (got < 0 && errno != EINTR)) return false;
    bytes += std::max<ssize_t>(got, 0);
    size -= std::max<ssize_t>(got, 0);
  }
  return true;
}

std::optional<std::string> receive_message(int socket, Deadline deadline = Deadline::max()) {
  std::uint64_t size = 0;
  if (!receive_bytes(socket, reinterpret_cast<char*>(&size), sizeof size, deadline) ||
      size > std::uint64_t{1} << 30) {
    return std::nullopt;
  }
  std::string bytes(size, '\0');
  if (!receive_bytes(socket, bytes.data(), size, deadline)) return std::nullopt;
  return bytes;
}

// As call_port, but ends the process after a leak. The search for one is slow, so it is made only
// if more memory is in use than before.
const char* call_port_and_check_leaks(std::string_view file, const Json& args) {
  const std::size_t before = __sanitizer_get_current_allocated_bytes();
  const char* const reply = call_port(file, args);
  if (__sanitizer_get_current_allocated_bytes() > before && __lsan_do_recoverable_leak_check() != 0)
    std::_Exit(1);
  return reply;
}

// Looking up the names of a stack takes far longer than all else in a crash.
std::string without_symbols(const char* variable) {
  const char* const own = std::getenv(variable);
  return std::string(variable) + "=" + (own != nullptr ? own : "") + ":symbolize=0:log_path=stderr";
}

// The end of a log, without a sanitizer's frames, which have no names, and its map of memory.
std::string telling_part(std::string_view log) {
  std::string part;
  for (bool is_done = false; !log.empty() && !is_done;) {
    const std::string_view line = log.substr(0, log.find('\n'));
    log.remove_prefix(std::min(line.size() + 1, log.size()));
    if (!line.empty() && !line.starts_with("    #") && !line.starts_with("====="))
      part.append(line) += '\n';
    is_done = line.starts_with("SUMMARY: ");
  }
  return part.substr(part.size() - std::min(part.size(), kLogBytesKept));
}

}  // namespace

// For the port: the integer that the op takes besides the file, such as "uid".
extern "C" std::int64_t uidspec_argument(const char* name) {
  if (asked_args == nullptr) refuse_to_fuzz("only uidspec_port_answer may call uidspec_argument");
  const auto value = asked_args->find(name);
  if (value == asked_args->end() || !value->is_number_integer())
    refuse_to_fuzz(std::string("the op has no integer argument '") + name + "'");
  return value->get<std::int64_t>();
}

const char* call_port(std::string_view file, const Json& args) {
  asked_args = &args;
  const char* const reply =
      uidspec_port_answer(reinterpret_cast<const std::uint8_t*>(file.data()), file.size());
  asked_args = nullptr;
  return reply;
}

Outcome outcome_of_reply(const char* reply) {
  if (reply == nullptr) return {.kind = Outcome::Kind::kBadReply, .detail = "returned null"};
  const auto bad = [&](const std::string& why) {
    return Outcome{
        .kind = Outcome::Kind::kBadReply,
        .detail = "returned an ill-formed reply (" + why + "): " + printable(reply, 300)};
  };
  const auto json = parse_json(reply);
  if (!json) return bad(json.error());
  try {
    return {.answer = Answer::decode(Arg(*json, "reply"))};
  } catch (const BadRequest& problem) {
    return bad(problem.what());
  }
}

void PortProcess::serve_if_asked() {
  const char* const mode = std::getenv(kAnswererVariable);
  if (mode == nullptr) return;
  const bool checks_leaks =
      std::string_view(mode) == "leaks" && &__lsan_do_recoverable_leak_check != nullptr;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGINT, SIG_IGN);  // Ctrl-C is for the fuzzer, and no crash of the port.
  const int socket = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  for (;;) {
    const std::optional<std::string> args = receive_message(socket);
    const std::optional<std::string> file = receive_message(socket);
    if (!args || !file) std::_Exit(0);
    // In a block of its very size, so that ASan sees a read past its end.
    const auto copy = std::make_unique<char[]>(file->size());
    file->copy(copy.get(), file->size());
    const char* const reply = (checks_leaks ? call_port_and_check_leaks : call_port)(
        {copy.get(), file->size()}, parse_json(*args).value());
    send_message(socket, reply != nullptr ? reply : kNullReply);
  }
}

bool PortProcess::start() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return false;
  Fd theirs;
  theirs.reset(ends[1]);
  socket_.reset(ends[0]);
  log_.reset(memfd_create("uidspec-log", MFD_CLOEXEC));
  fcntl(log_.get(), F_SETFL, O_APPEND);
  pid_ = start_self(
      {"uidspec-answerer"},
      {std::string(kAnswererVariable) + (checks_leaks_ ? "=leaks" : "=answers"),
       without_symbols("ASAN_OPTIONS"), without_symbols("UBSAN_OPTIONS")},
      {{theirs.get(), STDIN_FILENO}, {log_.get(), STDOUT_FILENO}, {log_.get(), STDERR_FILENO}});
  return pid_ >= 0;
}

int PortProcess::stop() {
  int status = 0;
  if (pid_ < 0) return status;
  kill(pid_, SIGKILL);
  while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
  }
  pid_ = -1;
  return status;
}

Outcome PortProcess::ask(const Case& item) {
  if (!item.decodes() || (pid_ < 0 && !start())) return {.kind = Outcome::Kind::kNotRun};
  [[maybe_unused]] const int emptied = ftruncate(log_.get(), 0);
  Json others = item.args;
  others.erase("data");
  const Deadline deadline =
      std::chrono::steady_clock::now() + std::chrono::seconds(timeout_seconds_);
  if (send_message(socket_.get(), dump_json(others)) &&
      send_message(socket_.get(), item.op->file->bytes(item.args))) {
    if (const auto reply = receive_message(socket_.get(), deadline))
      return outcome_of_reply(*reply == kNullReply ? nullptr : reply->c_str());
  }
  const bool is_late = std::chrono::steady_clock::now() > deadline;
  const int status = stop();
  return {.kind = is_late ? Outcome::Kind::kTimeout : Outcome::Kind::kCrash,
          .detail = is_late ? "did not answer within " + std::to_string(timeout_seconds_) + " s"
                    : WIFEXITED(status)
                        ? "exited with status " + std::to_string(WEXITSTATUS(status))
                        : "was killed by signal " + std::to_string(WTERMSIG(status)),
          .log = telling_part(read_from_start(log_.get()).value_or(""))};
}

}  // namespace uidspec::inprocess
