// The Connection to a real process, whose log is kept flowing.
#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <thread>

#include "process/adapter_log.h"
#include "process/connection.h"
#include "process/process.h"
#include "protocol/printable.h"
#include "protocol/protocol.h"
#include "system/console.h"
#include "system/descriptors.h"
#include "system/fatal.h"
#include "system/interrupt.h"
#include "system/line_buffer.h"

namespace uidspec {
namespace {

using namespace std::chrono_literals;

constexpr int kRequestPipeBytes = 1 << 20;
constexpr std::size_t kBytesPerWrite = std::size_t{16} << 10;
constexpr std::size_t kReplyLimitBytes = std::size_t{64} << 20;
constexpr std::size_t kReplyBytesPerRequestByte = 16;

// Why a line that is no reply at all may have been written.
std::string hint_for_stray_line(std::string_view line) {
  const std::size_t start = line.find_first_not_of(" \t\r");
  if (start != std::string_view::npos && line[start] == '{') return "";
  return fmt::format(
      "; {} on standard output, which is only for replies. Send banners and logs to standard error "
      "(`npm run` prints one unless it is given --silent)",
      start == std::string_view::npos ? "it wrote a blank line" : "it wrote other text");
}

// Ends the command if `line` is {"id":..., "cannot_check":"why"}.
void heed_cannot_check(std::string_view line) {
  const auto reply = parse_json(line);
  if (!reply || !reply->contains(kCannotCheckKey)) return;
  if (const auto* const why = (*reply)[kCannotCheckKey].get_ptr<const std::string*>()) {
    throw Fatal("the port could not be checked: " + printable(*why, 2000));
  }
}

class ProcessConnection : public Connection {
 public:
  ProcessConnection(const std::vector<std::string>& command, bool trace);

  void send(std::string_view op, int api, std::string_view args) override;
  std::size_t backlog() const override { return outbox_.size() - written_; }
  Outcome receive(Seconds timeout) override;
  std::optional<Outcome> watch_for_trouble() override;
  std::optional<std::string> hang_up(Seconds patience) override;

 private:
  void exchange(std::chrono::milliseconds wait);
  void write_some();
  bool read_log();
  std::string hint_for_silence();
  Outcome fault(Outcome::Kind kind, std::string detail);
  Outcome crash();

  Pipe to_adapter_, from_adapter_, log_pipe_;
  Process process_;
  bool trace_;
  std::string outbox_;
  std::size_t written_ = 0;
  std::size_t largest_request_ = 0;
  std::uint64_t last_sent_id_ = 0;
  std::uint64_t awaited_id_ = 0;
  Chunk chunk_;
  LineBuffer replies_;
  AdapterLog log_;
};

ProcessConnection::ProcessConnection(const std::vector<std::string>& command, bool trace)
    : process_(command, {std::move(to_adapter_.reader), std::move(from_adapter_.writer),
                         std::move(log_pipe_.writer)}),
      trace_(trace),
      outbox_(hello_request() + "\n"),
      log_(trace) {
  for (const Fd* ours : {&to_adapter_.writer, &from_adapter_.reader, &log_pipe_.reader}) {
    fcntl(ours->get(), F_SETFL, O_NONBLOCK);
  }
#ifdef F_SETPIPE_SZ
  // So that the adapter has work while the runner makes a large input. It does without, if refused.
  fcntl(to_adapter_.writer.get(), F_SETPIPE_SZ, kRequestPipeBytes);
#endif
  if (trace_) note("> " + hello_request());
}

void ProcessConnection::send(std::string_view op, int api, std::string_view args) {
  // With no request open, what has been logged belongs to earlier ones.
  if (awaited_id_ > last_sent_id_) {
    read_log();
    log_.forget();
  }
  const std::size_t start = outbox_.size();
  append_request(outbox_, ++last_sent_id_, op, api, args);
  if (trace_) note("> " + outbox_.substr(start));
  outbox_ += '\n';
  largest_request_ = std::max(largest_request_, args.size());
  if (backlog() >= kBytesPerWrite) write_some();
}

Outcome ProcessConnection::receive(Seconds timeout) {
  std::optional<Clock::time_point> start;
  for (bool late = false;;) {
    if (const auto line = replies_.next_line()) {
      if (trace_) note(fmt::format("< {}", *line));
      auto answer = parse_reply(*line, awaited_id_++);
      if (answer) return {.answer = std::move(*answer)};
      heed_cannot_check(*line);
      return fault(Outcome::Kind::kBadReply,
                   fmt::format("sent an ill-formed reply ({}): '{}'{}", answer.error(),
                               printable(*line, 200), hint_for_stray_line(*line)));
    }
    if (interrupted()) return {.kind = Outcome::Kind::kNotRun, .detail = "interrupted"};
    if (from_adapter_.reader.get() < 0) return crash();
    if (replies_.rest().size() > kReplyLimitBytes + kReplyBytesPerRequestByte * largest_request_) {
      return fault(Outcome::Kind::kBadReply,
                   "flooded its output with one endless line: " + printable(replies_.rest(), 60));
    }
    if (late) {
      return fault(Outcome::Kind::kTimeout,
                   fmt::format("gave no reply within {} s{}", timeout.count(), hint_for_silence()));
    }
    // The pipe is read once more after the deadline, in case it was the runner that stood still.
    if (!start) start = Clock::now();
    const Seconds left = timeout - (Clock::now() - *start);
    late = left <= 0s;
    exchange(std::chrono::ceil<std::chrono::milliseconds>(std::clamp<Seconds>(left, 0s, 100ms)));
  }
}

std::optional<Outcome> ProcessConnection::watch_for_trouble() {
  if (replies_.rest().empty()) exchange(5ms);
  if (!replies_.rest().empty()) {
    return fault(Outcome::Kind::kBadReply,
                 "wrote more than its one reply: " + printable(replies_.rest(), 200));
  }
  if (from_adapter_.reader.get() < 0) return crash();
  return std::nullopt;
}

std::optional<std::string> ProcessConnection::hang_up(Seconds patience) {
  to_adapter_.writer.reset();
  for (const auto deadline = Clock::now() + patience; Clock::now() < deadline && !interrupted();) {
    read_log();
    if (const auto end = process_.wait_for_end(5ms)) {
      while (read_log()) {
      }
      return is_clean(*end) ? std::nullopt : std::optional(describe(*end));
    }
  }
  return fmt::format("did not exit within {} s, and was killed; --timeout gives it longer",
                     patience.count());
}

void ProcessConnection::exchange(std::chrono::milliseconds wait) {
  write_some();
  // An adapter that flushes each reply pays for every time that it wakes the runner. While it has
  // plenty to do, a nap lets its replies pile up instead.
  if (last_sent_id_ > awaited_id_ + 200) std::this_thread::sleep_for(100us);
  std::array<pollfd, 3> streams{{{backlog() > 0 ? to_adapter_.writer.get() : -1, POLLOUT, 0},
                                 {from_adapter_.reader.get(), POLLIN, 0},
                                 {log_pipe_.reader.get(), POLLIN, 0}}};
  if (poll(streams.data(), streams.size(), static_cast<int>(wait.count())) <= 0) return;
  if (streams[1].revents != 0) replies_.append(read_available(from_adapter_.reader, chunk_));
  if (streams[2].revents != 0) read_log();
}

void ProcessConnection::write_some() {
  if (backlog() == 0) return;
  const auto size = write(to_adapter_.writer.get(), outbox_.data() + written_, backlog());
  if (size >= 0) {
    written_ += size;
  } else if (errno != EAGAIN && errno != EINTR) {
    written_ = outbox_.size();  // It reads no more, which shows as a crash or a time-out.
  }
  if (written_ >= backlog()) outbox_.erase(0, std::exchange(written_, 0));
}

bool ProcessConnection::read_log() {
  const std::string_view text = read_available(log_pipe_.reader, chunk_);
  log_.append(text);
  return !text.empty();
}

std::string ProcessConnection::hint_for_silence() {
  if (!replies_.rest().empty()) {
    return fmt::format(
        ", only '{}' without a newline; is that a prompt, or a reply that lacks one?",
        printable(replies_.rest(), 80));
  }
  if (awaited_id_ > 0) return "";
  if (!log_.unended_line().empty()) {
    return fmt::format(
        "; its log ends in '{}'. If that is a prompt, nobody can answer it: its input carries the "
        "requests",
        printable(log_.unended_line(), 80));
  }
  int unread = 0;
  if (ioctl(to_adapter_.writer.get(), FIONREAD, &unread) == 0 && unread > 0) {
    return "; it has not read its input yet. If it is slow to start, raise --timeout, or build it "
           "beforehand";
  }
  return "; it has read the greeting. Does it answer each line as it comes, and flush its output "
         "after each? If it is only slow to start, raise --timeout";
}

Outcome ProcessConnection::fault(Outcome::Kind kind, std::string detail) {
  // A pipe holds 64 KiB, and an adapter that floods it must not keep the runner here.
  for (int reads = 0; reads < 16 && read_log(); ++reads) {
  }
  return {.kind = kind, .detail = std::move(detail), .log = log_.excerpt()};
}

Outcome ProcessConnection::crash() {
  read_log();
  const auto end = process_.wait_for_end(1s);
  return fault(Outcome::Kind::kCrash, end ? describe(*end) : "closed its standard output");
}

}  // namespace

std::unique_ptr<Connection> connect_to_process(const std::vector<std::string>& command,
                                               bool trace) {
  return std::make_unique<ProcessConnection>(command, trace);
}

}  // namespace uidspec
