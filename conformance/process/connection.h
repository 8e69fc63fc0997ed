// One life of an adapter: requests in, replies out, and its log kept flowing. It never blocks on a
// write, so requests may be sent ahead without deadlock.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "process/line_buffer.h"
#include "process/outcome.h"
#include "process/process.h"

namespace uidspec {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

class Connection {
 public:
  // Starts `command` and sends the greeting, whose reply has id 0. With `trace`, every line in
  // either direction is shown.
  Connection(const std::vector<std::string>& command, bool trace);

  // Queues a request.
  void send(std::string_view op, int api, std::string_view args);

  // The bytes queued but not yet taken by the adapter.
  std::size_t backlog() const { return outbox_.size() - written_; }

  // Waits for the reply to the oldest unanswered request. An interrupt gives kNotRun. After
  // anything but an answer, the connection is of no further use.
  Outcome receive(Seconds timeout);

  // With no request open, watches briefly for a further line or for the adapter's end.
  std::optional<Outcome> watch_for_trouble();

  // Closes the adapter's input. Says what it did instead of exiting cleanly, if anything.
  std::optional<std::string> hang_up();

 private:
  void exchange(std::chrono::milliseconds wait);
  void write_some();
  bool read_log();
  Outcome fault(Outcome::Kind kind, std::string detail);
  Outcome crash();

  Process process_;
  bool trace_;
  std::string outbox_;
  std::size_t written_ = 0;
  std::size_t largest_request_ = 0;
  std::uint64_t last_sent_id_ = 0;
  std::uint64_t awaited_id_ = 0;
  LineBuffer replies_;
  std::string log_tail_;
  std::string unshown_log_;
};

}  // namespace uidspec
