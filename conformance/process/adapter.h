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
  bool trace = false;
  // After this many restarts nothing more is sent, and after half as many for one op nothing more
  // of that op. A time-out counts as ten. Unset: no limit.
  std::optional<int> max_restarts;
};

// What an adapter is asked, but for the level.
struct Request {
  std::string_view op_name;
  std::string args_text;  // Compact JSON.
};

struct Question {
  std::shared_ptr<const Request> request;
  int level;
};

// Not thread-safe; each thread may have its own.
class Adapter {
 public:
  // Gives nothing at the end, however often it is called.
  using Source = std::function<std::optional<Question>()>;
  using Sink = std::function<void(const Question&, Outcome)>;

  // Starts the adapter and reads its greeting. Throws Fatal if there is none.
  explicit Adapter(AdapterOptions options);
  Adapter(const Adapter&) = delete;
  Adapter& operator=(const Adapter&) = delete;
  ~Adapter();

  const Greeting& greeting() const { return greeting_; }
  bool implements(std::string_view op) const;
  int restarts() const { return restarts_; }

  // Why nothing more can be asked; empty while something can.
  const std::string& given_up() const { return given_up_; }

  // Gives `sink` the outcome of each question in turn, sending many ahead. A fault is pinned on
  // the question that causes it when asked alone. A level outside the greeting's range is sent as
  // the nearest one inside. Returns early on an interrupt, or once `stop` says so.
  void ask_all(const Source& source, const Sink& sink, const std::function<bool()>& stop = {});

  // One question, with nothing sent ahead.
  Outcome ask(const Question& question);

 private:
  class Queue;

  std::optional<std::string> connect();
  std::optional<std::string> refusal(const Question& question) const;
  void send(const Question& question);
  Outcome ask_alone(const Question& question, bool watch);
  void charge(const Question& question, const Outcome& fault);
  void send_ahead(Queue& queue, const Sink& sink);
  void find_culprit(std::deque<Question> suspects, std::size_t first_unanswered, Outcome fault,
                    Queue& queue, const Sink& sink);

  AdapterOptions options_;
  Greeting greeting_;
  std::unique_ptr<Connection> connection_;  // Null after a fault.
  int ask_alone_for_ = 0;                   // Faults come in runs.
  int restarts_ = 0;
  int spent_ = 0;
  std::map<std::string_view, int> spent_by_op_;
  std::shared_ptr<const Request> timed_out_;
  std::string given_up_;
};

}  // namespace uidspec
