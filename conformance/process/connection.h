// One life of an adapter: requests in, replies out. It never blocks on a write, so requests may be
// sent ahead without deadlock.
#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/outcome.h"

namespace uidspec {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

// A new connection has sent the greeting already, so the first reply is the answer to that.
class Connection {
 public:
  virtual ~Connection() = default;

  // Queues a request.
  virtual void send(std::string_view op, int api, std::string_view args) = 0;

  // The bytes queued but not yet taken by the adapter.
  virtual std::size_t backlog() const = 0;

  // Waits for the reply to the oldest unanswered request. An interrupt gives kNotRun. After
  // anything but an answer, the connection is of no further use. Throws Fatal for a reply that
  // has kCannotCheckKey.
  virtual Outcome receive(Seconds timeout) = 0;

  // With no request open, watches briefly for a further line or for the adapter's end.
  virtual std::optional<Outcome> watch_for_trouble() = 0;

  // Closes the adapter's input. Says what it did instead of exiting cleanly within `patience`.
  virtual std::optional<std::string> hang_up(Seconds patience) = 0;
};

// Starts `command` and talks to it through pipes. With `trace`, every line in either direction is
// shown.
std::unique_ptr<Connection> connect_to_process(const std::vector<std::string>& command, bool trace);

}  // namespace uidspec
