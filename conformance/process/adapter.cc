#include "process/adapter.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "process/process.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

constexpr std::size_t kRequestsAhead = 1024;
// Beyond what the pipe has taken.
constexpr std::size_t kBytesAhead = std::size_t{64} << 10;
constexpr int kAskAloneAfterFault = 24;
constexpr int kTimeoutCost = 10;
constexpr int kTriesToRestart = 3;
constexpr Seconds kLeastTimeToGreet{5};

Outcome not_run(std::string why) {
  return {.kind = Outcome::Kind::kNotRun, .detail = std::move(why)};
}

}  // namespace

// One call of ask_all.
class Adapter::Round {
 public:
  Round(const Source& source, const Sink& sink, const Stop& stop)
      : source_(source), sink_(sink), stop_(stop) {}

  // The questions that were put back come before the source's.
  std::optional<Question> take() {
    if (put_back_.empty()) return source_();
    Question question = std::move(put_back_.front());
    put_back_.pop_front();
    return question;
  }
  void put_back(Question question) { put_back_.push_front(std::move(question)); }

  void deliver(const Question& question, Outcome outcome) { sink_(question, std::move(outcome)); }
  bool has_enough() const { return stop_(); }
  bool must_stop() const { return interrupted() || has_enough(); }

 private:
  const Source& source_;
  const Sink& sink_;
  const Stop& stop_;
  std::deque<Question> put_back_;
};

Adapter::Adapter(const AdapterOptions& options)
    : Adapter(options, [command = with_rereadable_pipes(options.command), trace = options.trace] {
        return connect_to_process(command, trace);
      }) {}

Adapter::Adapter(AdapterOptions options, Connect start)
    : options_(std::move(options)), connect_(std::move(start)) {
  if (const auto problem = connect()) {
    if (interrupted()) throw Fatal("interrupted before the adapter greeted");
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

void Adapter::ask_all(const Source& source, const Sink& sink, const Stop& stop) {
  Round round(source, sink, stop);
  while (!round.must_stop()) {
    std::optional<Question> question = round.take();
    if (!question) return;
    if (connection_ && ask_alone_for_ == 0 && !refusal(*question)) {
      round.put_back(std::move(*question));
      send_ahead(round);
    } else {
      Outcome outcome = ask_alone(*question, /*watch=*/true);
      if (!interrupted()) settle(round, *question, std::move(outcome));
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

void Adapter::settle(Round& round, const Question& question, Outcome outcome) {
  if (std::exchange(latest_, question.request) != question.request) crashes_of_latest_ = 0;
  if (outcome.answered()) crashes_of_latest_ = -1;
  if (outcome.kind == Outcome::Kind::kCrash && crashes_of_latest_ >= 0) ++crashes_of_latest_;
  round.deliver(question, std::move(outcome));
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

void Adapter::refill(Round& round, std::deque<Question>& sent) {
  while (sent.size() < kRequestsAhead && (sent.empty() || connection_->backlog() < kBytesAhead)) {
    std::optional<Question> question = round.take();
    if (!question) return;
    if (refusal(*question)) return round.put_back(std::move(*question));
    send(*question);
    sent.push_back(std::move(*question));
  }
}

void Adapter::send_ahead(Round& round) {
  // sent.front() is held back once answered: what goes wrong next may still be its doing.
  std::deque<Question> sent;
  std::optional<Outcome> held;
  for (;;) {
    if (sent.size() <= kRequestsAhead * 3 / 4) refill(round, sent);
    const bool all_answered = held && sent.size() == 1;
    std::optional<Outcome> next =
        all_answered ? connection_->watch_for_trouble() : connection_->receive(options_.timeout);
    if (next && next->is_fault()) {
      const std::size_t awaited = held && !all_answered ? 1 : 0;
      return find_culprit(round, {std::move(sent), awaited, std::move(*next)});
    }
    if (held) {
      settle(round, sent.front(), std::move(*held));
      sent.pop_front();
    }
    if (!next || !next->answered()) return;
    held = std::move(next);
    // After an interrupt, the replies that have come already are still taken.
    if (sent.size() > 1 && round.has_enough()) {
      connection_.reset();
      return settle(round, sent.front(), std::move(*held));
    }
  }
}

// The outcomes of the first suspects, each asked alone. Only the last can be a fault.
std::vector<Outcome> Adapter::ask_again_until_fault(const Round& round, const Suspects& suspects) {
  std::vector<Outcome> outcomes;
  for (const Question& question : suspects.questions) {
    if (round.must_stop()) break;
    // Watching takes time, and one that was sent after the awaited one cannot have replied yet.
    const bool may_have_replied = outcomes.size() <= suspects.likeliest;
    if (outcomes.emplace_back(ask_alone(question, may_have_replied)).is_fault()) break;
  }
  return outcomes;
}

// Say that 1, 2 and 3 are open and the reply to 2 never comes. The culprit may be 3, whose crash
// lost that reply in the adapter's buffer, or 1, which wrote a stray line after its own. So each is
// asked alone, and 2 takes the fault only if none fails. Those after the culprit are put back.
void Adapter::find_culprit(Round& round, Suspects&& suspects) {
  connection_.reset();
  auto& [questions, likeliest, fault] = suspects;
  std::vector<Outcome> outcomes;
  if (questions.size() > 1) outcomes = ask_again_until_fault(round, suspects);

  const bool has_recurred = !outcomes.empty() && outcomes.back().is_fault();
  if (!has_recurred) {
    if (outcomes.size() <= likeliest) outcomes.resize(likeliest + 1, not_run("interrupted"));
    if (outcomes[likeliest].answered()) fault.detail += ", but not when asked this alone";
    charge(questions[likeliest], fault);
    outcomes[likeliest] = std::move(fault);
  }

  for (; questions.size() > outcomes.size(); questions.pop_back()) {
    round.put_back(std::move(questions.back()));
  }
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    settle(round, questions[i], std::move(outcomes[i]));
  }
}

}  // namespace uidspec
