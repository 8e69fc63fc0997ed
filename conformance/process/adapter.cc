#include "process/adapter.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "system/console.h"
#include "system/fatal.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

constexpr std::size_t kRequestsAhead = 1024;
// What a pipe holds. Requests are written only between refills, so during a longer one the adapter
// would run dry, and the two processes would work in turns and not side by side.
constexpr std::size_t kBytesAhead = std::size_t{64} << 10;
constexpr int kAskAloneAfterFault = 24;
constexpr int kTimeoutCost = 10;
constexpr int kTriesToRestart = 3;
constexpr Seconds kLeastTimeToGreet{5};

Outcome not_run(std::string why) {
  return {.kind = Outcome::Kind::kNotRun, .detail = std::move(why)};
}

}  // namespace

// The questions still to be asked: those put back, then the source's.
class Adapter::Queue {
 public:
  explicit Queue(const Source& source) : source_(source) {}

  std::optional<Question> take() {
    if (put_back_.empty()) return source_();
    Question question = std::move(put_back_.front());
    put_back_.pop_front();
    return question;
  }
  void put_back(Question question) { put_back_.push_front(std::move(question)); }

 private:
  const Source& source_;
  std::deque<Question> put_back_;
};

Adapter::Adapter(const AdapterOptions& options)
    : Adapter(options, [options] { return connect_to_process(options.command, options.trace); }) {}

Adapter::Adapter(AdapterOptions options, Connect start)
    : options_(std::move(options)), connect_(std::move(start)) {
  if (const auto problem = connect()) {
    throw Fatal(fmt::format("the adapter `{}` {}", fmt::join(options_.command, " "), *problem));
  }
}

Adapter::~Adapter() {
  if (!connection_ || interrupted()) return;
  if (const auto instead = connection_->hang_up(options_.time_to_exit)) {
    note("warning: at the end of its input the adapter " + *instead);
  }
}

bool Adapter::implements(std::string_view op) const {
  return std::ranges::find(greeting_.ops, op) != greeting_.ops.end();
}

void Adapter::ask_all(const Source& source, const Sink& given_sink, const Stop& stop) {
  const Sink sink = [&](const Question& question, Outcome outcome) {
    remember(question, outcome);
    given_sink(question, std::move(outcome));
  };
  Queue queue(source);
  while (!interrupted() && !stop()) {
    std::optional<Question> question = queue.take();
    if (!question) return;
    if (connection_ && ask_alone_for_ == 0 && !refusal(*question)) {
      queue.put_back(std::move(*question));
      send_ahead(queue, sink, stop);
    } else {
      Outcome outcome = ask_alone(*question, /*watch=*/true);
      if (!interrupted()) sink(*question, std::move(outcome));
    }
  }
}

Outcome Adapter::ask(const Question& question) { return ask_alone(question, /*watch=*/false); }

std::optional<std::string> Adapter::connect() {
  auto connection = connect_();
  const Outcome hello = connection->receive(std::max(options_.timeout, kLeastTimeToGreet));
  may_start_again_ = hello.kind == Outcome::Kind::kCrash;
  if (!hello.answered()) return "did not greet: it " + hello.detail;
  auto greeting = parse_greeting(hello.answer);
  if (!greeting) return "sent a bad greeting: " + greeting.error();
  if (restarts_ == 0) greeting_ = std::move(*greeting);
  connection_ = std::move(connection);
  return std::nullopt;
}

std::optional<std::string> Adapter::refusal(const Question& question) const {
  if (!given_up_.empty()) return given_up_;
  if (question.request == timed_out_) return "the case had timed out on another level";
  if (question.request == latest_ && crashes_of_latest_ >= 2 && !options_.retries_crashes) {
    return "the case had crashed the adapter on its first and last level";
  }
  const auto spent = spent_by_op_.find(question.request->op_name);
  if (options_.max_restarts && spent != spent_by_op_.end() &&
      spent->second * 2 > *options_.max_restarts) {
    return fmt::format("{} used up its half of --max-restarts", question.request->op_name);
  }
  return std::nullopt;
}

void Adapter::send(const Question& question) {
  const int api = std::clamp(question.level, greeting_.levels.first, greeting_.levels.last);
  connection_->send(question.request->op_name, api, question.request->args_text);
}

Outcome Adapter::ask_alone(const Question& question, bool watch) {
  if (const auto why = refusal(question)) return not_run(*why);
  if (!connection_) {
    ++restarts_;
    std::optional<std::string> problem = connect();
    for (int tries = 1; problem && may_start_again_ && tries < kTriesToRestart; ++tries)
      problem = connect();
    if (problem) return not_run(given_up_ = "on a restart the adapter " + *problem);
  }
  ask_alone_for_ = std::max(ask_alone_for_ - 1, 0);
  send(question);
  Outcome outcome = connection_->receive(options_.timeout);
  if (outcome.answered() && watch) {
    if (auto trouble = connection_->watch_for_trouble()) outcome = std::move(*trouble);
  }
  if (!outcome.answered()) connection_.reset();
  if (outcome.is_fault()) charge(question, outcome);
  return outcome;
}

void Adapter::remember(const Question& question, const Outcome& outcome) {
  if (std::exchange(latest_, question.request) != question.request) crashes_of_latest_ = 0;
  if (outcome.answered()) crashes_of_latest_ = -1;
  if (outcome.kind == Outcome::Kind::kCrash && crashes_of_latest_ >= 0) ++crashes_of_latest_;
}

void Adapter::charge(const Question& question, const Outcome& fault) {
  const bool timed_out = fault.kind == Outcome::Kind::kTimeout;
  if (timed_out) timed_out_ = question.request;
  ask_alone_for_ = kAskAloneAfterFault;
  if (!options_.max_restarts) return;
  const int cost = timed_out ? kTimeoutCost : 1;
  spent_by_op_[question.request->op_name] += cost;
  spent_ += cost;
  if (spent_ > *options_.max_restarts) {
    given_up_ = fmt::format("the adapter used up --max-restarts {}", *options_.max_restarts);
  }
}

void Adapter::send_ahead(Queue& queue, const Sink& sink, const Stop& stop) {
  // sent.front() is held back once answered: what goes wrong next may still be its doing.
  std::deque<Question> sent;
  std::optional<Outcome> held;
  for (;;) {
    const bool refill = sent.size() <= kRequestsAhead * 3 / 4;
    while (refill && sent.size() < kRequestsAhead &&
           (sent.empty() || connection_->backlog() < kBytesAhead)) {
      std::optional<Question> question = queue.take();
      if (!question) break;
      if (refusal(*question)) {
        queue.put_back(std::move(*question));
        break;
      }
      send(*question);
      sent.push_back(std::move(*question));
    }
    const bool all_answered = held && sent.size() == 1;
    std::optional<Outcome> next =
        all_answered ? connection_->watch_for_trouble() : connection_->receive(options_.timeout);
    if (next && next->is_fault()) {
      find_culprit(std::move(sent), held && !all_answered ? 1 : 0, std::move(*next), queue, sink,
                   stop);
      return;
    }
    if (held) {
      sink(sent.front(), std::move(*held));
      sent.pop_front();
    }
    if (!next || !next->answered()) return;
    held = std::move(next);
    if (sent.size() > 1 && stop()) {
      connection_.reset();
      return sink(sent.front(), std::move(*held));
    }
  }
}

// The first unanswered request need not be the culprit: a crash also loses replies that were still
// in the adapter's buffer, and a stray line belongs to the request before.
void Adapter::find_culprit(std::deque<Question> suspects, std::size_t first_unanswered,
                           Outcome fault, Queue& queue, const Sink& sink, const Stop& stop) {
  connection_.reset();
  std::vector<Outcome> outcomes;
  while (suspects.size() > 1 && outcomes.size() < suspects.size() &&
         (outcomes.empty() || !outcomes.back().is_fault()) && !interrupted() && !stop()) {
    // Watching takes time, and trouble after a reply can only be the first suspect's.
    outcomes.push_back(ask_alone(suspects[outcomes.size()], outcomes.size() <= first_unanswered));
  }
  if (outcomes.empty() || !outcomes.back().is_fault()) {
    if (suspects.size() > 1 && connection_ && outcomes.size() > first_unanswered)
      fault.detail += ", but not when asked this alone";
    charge(suspects[first_unanswered], fault);
    outcomes.resize(std::max(outcomes.size(), first_unanswered + 1), not_run("interrupted"));
    outcomes[first_unanswered] = std::move(fault);
  }
  for (; suspects.size() > outcomes.size(); suspects.pop_back()) {
    queue.put_back(std::move(suspects.back()));
  }
  for (std::size_t i = 0; i < outcomes.size(); ++i) sink(suspects[i], std::move(outcomes[i]));
}

}  // namespace uidspec
