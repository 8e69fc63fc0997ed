#include "process/connection.h"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <thread>

#include "process/console.h"
#include "process/interrupt.h"
#include "protocol/printable.h"
#include "protocol/protocol.h"

namespace uidspec {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kLogTailBytes = 1500;
constexpr int kLogLinesShown = 20;
constexpr std::size_t kReplyLimitBytes = std::size_t{64} << 20;
constexpr std::size_t kReplyBytesPerRequestByte = 16;

void show_log_line(std::string_view line, bool trace) {
  static std::atomic<int> shown{0};
  if (!trace && shown > kLogLinesShown) return;
  if (trace || shown++ < kLogLinesShown) {
    note("adapter: " + printable(line, kLogTailBytes));
  } else {
    note("(the rest of the adapter's log is shown only with --trace)");
  }
}

}  // namespace

Connection::Connection(const std::vector<std::string>& command, bool trace)
    : process_(command), trace_(trace), outbox_(hello_request() + "\n") {
  if (trace_) note("> " + hello_request());
}

void Connection::send(std::string_view op, int api, std::string_view args) {
  const std::size_t start = outbox_.size();
  append_request(outbox_, ++last_sent_id_, op, api, args);
  if (trace_) note("> " + outbox_.substr(start));
  outbox_ += '\n';
  largest_request_ = std::max(largest_request_, args.size());
}

Outcome Connection::receive(Seconds timeout) {
  std::optional<Clock::time_point> start;
  for (bool late = false;;) {
    if (const auto line = replies_.next_line()) {
      if (trace_) note(fmt::format("< {}", *line));
      auto answer = parse_reply(*line, awaited_id_++);
      if (answer) return {.answer = std::move(*answer)};
      return fault(Outcome::Kind::kBadReply, fmt::format("sent an ill-formed reply ({}): {}",
                                                         answer.error(), printable(*line, 200)));
    }
    if (interrupted()) return {.kind = Outcome::Kind::kNotRun, .detail = "interrupted"};
    if (process_.output().get() < 0) return crash();
    if (replies_.rest().size() > kReplyLimitBytes + kReplyBytesPerRequestByte * largest_request_) {
      return fault(Outcome::Kind::kBadReply,
                   "flooded its output with one endless line: " + printable(replies_.rest(), 60));
    }
    if (late) {
      return fault(Outcome::Kind::kTimeout,
                   fmt::format("gave no reply within {} s{}", timeout.count(),
                               replies_.rest().empty() ? "" : ", only a line without a newline"));
    }
    // The pipe is read once more after the deadline, in case it was the runner that stood still.
    if (!start) start = Clock::now();
    const Seconds left = timeout - (Clock::now() - *start);
    late = left <= 0s;
    exchange(std::chrono::ceil<std::chrono::milliseconds>(std::clamp<Seconds>(left, 0s, 100ms)));
  }
}

std::optional<Outcome> Connection::watch_for_trouble() {
  if (replies_.rest().empty()) exchange(5ms);
  if (!replies_.rest().empty()) {
    return fault(Outcome::Kind::kBadReply,
                 "wrote more than its one reply: " + printable(replies_.rest(), 200));
  }
  if (process_.output().get() < 0) return crash();
  return std::nullopt;
}

std::optional<std::string> Connection::hang_up() {
  process_.input().reset();
  for (const auto deadline = Clock::now() + 2s; Clock::now() < deadline && !interrupted();) {
    read_log();
    if (const auto end = process_.wait_for_end(5ms)) {
      while (read_log()) {
      }
      return end->clean ? std::nullopt : std::optional(end->how);
    }
  }
  return "did not exit";
}

void Connection::exchange(std::chrono::milliseconds wait) {
  write_some();
  // An adapter that flushes each reply pays for every time that it wakes the runner. While it has
  // plenty to do, a nap lets its replies pile up instead.
  if (last_sent_id_ > awaited_id_ + 200) std::this_thread::sleep_for(100us);
  std::array<pollfd, 3> streams{{{backlog() > 0 ? process_.input().get() : -1, POLLOUT, 0},
                                 {process_.output().get(), POLLIN, 0},
                                 {process_.log().get(), POLLIN, 0}}};
  if (poll(streams.data(), streams.size(), static_cast<int>(wait.count())) <= 0) return;
  if (streams[1].revents != 0 && replies_.read_from(streams[1].fd) == LineBuffer::Read::kEnd) {
    process_.output().reset();
  }
  if (streams[2].revents != 0) read_log();
}

void Connection::write_some() {
  if (backlog() == 0) return;
  const auto size = write(process_.input().get(), outbox_.data() + written_, backlog());
  if (size >= 0) {
    written_ += size;
  } else if (errno != EAGAIN && errno != EINTR) {
    written_ = outbox_.size();  // It reads no more, which shows as a crash or a time-out.
  }
  if (written_ >= backlog()) outbox_.erase(0, std::exchange(written_, 0));
}

bool Connection::read_log() {
  std::array<char, 1 << 16> chunk;
  const auto size = read(process_.log().get(), chunk.data(), chunk.size());
  if (size == 0) process_.log().reset();
  if (size <= 0) return false;
  log_tail_.append(chunk.data(), size);
  log_tail_.erase(0, log_tail_.size() - std::min(log_tail_.size(), kLogTailBytes));

  unshown_log_.append(chunk.data(), size);
  std::size_t start = 0;
  for (std::size_t end = 0; (end = unshown_log_.find('\n', start)) != std::string::npos;) {
    show_log_line(std::string_view(unshown_log_).substr(start, end - start), trace_);
    start = end + 1;
  }
  unshown_log_ = unshown_log_.substr(start, kLogTailBytes);
  return true;
}

Outcome Connection::fault(Outcome::Kind kind, std::string detail) {
  read_log();
  return {.kind = kind, .detail = std::move(detail), .log = log_tail_};
}

Outcome Connection::crash() {
  read_log();
  const auto end = process_.wait_for_end(1s);
  return fault(Outcome::Kind::kCrash, end ? end->how : "closed its standard output");
}

}  // namespace uidspec
