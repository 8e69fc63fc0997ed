// A port behind the protocol, kept going through its crashes, hangs and garbage.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "process/connection.h"
#include "protocol/protocol.h"

namespace uidspec {

struct AdapterOptions {
  std::vector<std::string> command;
  Seconds timeout{10};
  Seconds time_to_exit{2};  // Once its input has ended.
  bool trace = false;
  // After this many restarts nothing more is sent, and after half as many for one op nothing more
  // of that op. A time-out counts as ten. Unset: no limit.
  std::optional<int> max_restarts;
  // Whether a request that crashed the adapter the first two times is still sent on other levels.
  bool retries_crashes = false;
};

// Not thread-safe; each thread may have its own. Asking throws Fatal if the adapter replies that
// the port cannot be checked, as `wrap` does on a full disk.
class Adapter {
 public:
  // Gives nothing at the end, however often it is called.
  using Source = std::function<std::optional<Question>()>;
  using Sink = std::function<void(const Question&, Outcome)>;
  using Stop = std::function<bool()>;
  using Connect = std::function<std::unique_ptr<Connection>()>;

  // Starts the adapter and reads its greeting. Throws Fatal if there is none.
  explicit Adapter(const AdapterOptions& options);
  // The same, with `start` in place of starting options.command.
  Adapter(AdapterOptions options, Connect start);
  Adapter(const Adapter&) = delete;
  Adapter& operator=(const Adapter&) = delete;
  ~Adapter();

  const Greeting& greeting() const { return greeting_; }
  bool implements(std::string_view op) const;
  int restarts() const { return restarts_; }

  // Why nothing more can be asked; empty while something can.
  const std::string& given_up() const { return given_up_; }

  // Gives the sink the outcome of each question in turn, sending many ahead. A fault is pinned on
  // the question that causes it when asked alone. A level outside the greeting's range is sent as
  // the nearest one inside. Returns early on an interrupt, or once `stop` says so; then it waits
  // for no more than the reply that it is waiting for.
  void ask_all(
      const Source& source, const Sink& sink, const Stop& stop = [] { return false; });

  // One question, with nothing sent ahead.
  Outcome ask(const Question& question);

 private:
  class Round;

  // The questions that had been sent but not settled when the adapter failed.
  struct Suspects {
    std::deque<Question> questions;
    std::size_t likeliest;  // The one whose reply was awaited.
    Outcome fault;
  };

  std::optional<std::string> connect();
  std::optional<std::string> refusal(const Question& question) const;
  void send(const Question& question);
  Outcome ask_alone(const Question& question, bool watch);
  void settle(Round& round, const Question& question, Outcome outcome);
  void charge(const Question& question, const Outcome& fault);
  void refill(Round& round, std::deque<Question>& sent);
  void send_ahead(Round& round);
  std::vector<Outcome> ask_again_until_fault(const Round& round, const Suspects& suspects);
  void find_culprit(Round& round, Suspects&& suspects);

  AdapterOptions options_;
  Connect connect_;
  Greeting greeting_;
  std::unique_ptr<Connection> connection_;  // Null after a fault.
  int ask_alone_for_ = 0;                   // Faults come in runs.
  bool may_start_again_ = false;  // The last start crashed, which unlike a hang is quick to retry.
  int restarts_ = 0;
  int spent_ = 0;
  std::map<std::string_view, int> spent_by_op_;
  std::shared_ptr<const Request> timed_out_;
  // The last request that was settled, and how often it crashed the adapter; -1 once it did not.
  std::shared_ptr<const Request> latest_;
  int crashes_of_latest_ = 0;
  std::string given_up_;
};

}  // namespace uidspec
