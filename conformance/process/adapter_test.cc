// The exchange with an adapter, against connections that are no processes.
#include "process/adapter.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "system/fatal.h"

namespace uidspec {
namespace {

using Kind = Outcome::Kind;

// How the fake adapter behaves, and what it has seen in all its lives. A request's arguments are a
// number, which the adapter echoes.
struct Script {
  std::function<Kind(int number, int level, int replies_in_this_life)> behave = [](int, int, int) {
    return Kind::kAnswered;
  };
  bool buffers = false;  // Whether a fault loses the replies to the requests queued before it.
  std::function<bool(int life)> greets = [](int) { return true; };
  int lives = 0;
  int hang_ups = 0;
  std::size_t most_open = 0;
  std::vector<int> levels;
};

class FakeConnection : public Connection {
 public:
  explicit FakeConnection(Script& script) : script_(script) {}

  void send(std::string_view /*op*/, int api, std::string_view args) override {
    open_.emplace_back(std::stoi(std::string(args)), api);
    script_.levels.push_back(api);
    script_.most_open = std::max(script_.most_open, open_.size());
  }

  std::size_t backlog() const override { return 0; }

  Outcome receive(Seconds /*timeout*/) override {
    if (!std::exchange(greeted_, true)) {
      if (!script_.greets(script_.lives++)) return {.kind = Kind::kCrash, .detail = "ended"};
      return {.answer =
                  Answer::ok(parse_json(R"({"name":"fake","ops":["a"],"api":[20,30]})").value())};
    }
    const std::size_t ahead = script_.buffers ? open_.size() : 1;
    for (std::size_t i = 0; i < ahead; ++i) {
      const Kind kind = script_.behave(open_[i].first, open_[i].second, replies_);
      if (kind != Kind::kAnswered) return {.kind = kind, .detail = "failed"};
    }
    const int number = open_.front().first;
    open_.pop_front();
    ++replies_;
    return {.answer = Answer::ok(number)};
  }

  std::optional<Outcome> watch_for_trouble() override { return std::nullopt; }

  std::optional<std::string> hang_up(Seconds /*patience*/) override {
    ++script_.hang_ups;
    return std::nullopt;
  }

 private:
  Script& script_;
  bool greeted_ = false;
  int replies_ = 0;
  std::deque<std::pair<int, int>> open_;
};

class Exchange : public testing::Test {
 protected:
  Adapter::Connect connect() {
    return [this] { return std::make_unique<FakeConnection>(script_); };
  }

  // Asks about the numbers below `count`, each on all of `levels`. Gives a letter for each outcome.
  std::string ask(int count, const std::vector<int>& levels = {23},
                  const AdapterOptions& options = {}) {
    std::deque<Question> questions;
    for (int number = 0; number < count; ++number) {
      const auto request = std::make_shared<const Request>(Request{"a", std::to_string(number)});
      for (const int level : levels) questions.push_back({request, level});
    }
    std::size_t sent = 0;
    std::string letters;
    Adapter(options, connect())
        .ask_all(
            [&]() {
              return sent < questions.size() ? std::optional(questions[sent++]) : std::nullopt;
            },
            [&](const Question& question, const Outcome& outcome) {
              EXPECT_EQ(question.request, questions[letters.size()].request);
              if (outcome.answered()) {
                EXPECT_EQ(dump_json(outcome.answer.value), question.request->args_text);
              }
              letters += outcome.answered() ? '.' : outcome.is_fault() ? 'F' : '-';
            },
            [&] { return letters.size() >= stop_after_; });
    return letters;
  }

  void fail_on(int bad, Kind kind) {
    script_.behave = [=](int number, int, int) { return number == bad ? kind : Kind::kAnswered; };
  }

  Script script_;
  std::size_t stop_after_ = SIZE_MAX;
};

TEST_F(Exchange, SendsAheadButNotWithoutBound) {
  EXPECT_EQ(ask(3000), std::string(3000, '.'));
  EXPECT_EQ(script_.most_open, 1024U);
  EXPECT_EQ(script_.lives, 1);
  EXPECT_EQ(script_.hang_ups, 1);
}

TEST_F(Exchange, PinsACrashOnItsRequestThoughEarlierRepliesWereLost) {
  script_.buffers = true;
  fail_on(3, Kind::kCrash);
  EXPECT_EQ(ask(6), "...F..");
}

TEST_F(Exchange, BlamesTheFirstUnansweredRequestIfNoneFailsAlone) {
  script_.behave = [&](int, int, int replies) {
    return script_.lives == 1 && replies == 2 ? Kind::kCrash : Kind::kAnswered;
  };
  EXPECT_EQ(ask(5), "..F..");
}

TEST_F(Exchange, DoesNotRepeatAHangOrACrashOnEveryLevel) {
  fail_on(1, Kind::kTimeout);
  EXPECT_EQ(ask(3, {20, 30, 21, 22}), "....F---....");
  fail_on(1, Kind::kCrash);
  EXPECT_EQ(ask(3, {20, 30, 21, 22}), "....FF--....");
  EXPECT_EQ(ask(3, {20, 30, 21, 22}, {.retries_crashes = true}), "....FFFF....");
}

TEST_F(Exchange, AsksEveryLevelOfACaseThatCrashesOnOnlySome) {
  script_.behave = [](int, int level, int) { return level < 23 ? Kind::kCrash : Kind::kAnswered; };
  EXPECT_EQ(ask(1, {20, 30, 21, 22, 23}), "F.FF.");
}

TEST_F(Exchange, GivesUpAnOpAfterHalfOfTheRestarts) {
  script_.behave = [](int, int, int) { return Kind::kCrash; };
  EXPECT_EQ(ask(6, {23}, {.max_restarts = 4}), "FFF---");
}

TEST_F(Exchange, SendsALevelOutsideTheGreetingAsTheNearestInside) {
  ask(1, {17, 25, 36});
  EXPECT_EQ(script_.levels, (std::vector{20, 25, 30}));
}

TEST_F(Exchange, TriesAFailedRestartAgainButNotForEver) {
  fail_on(0, Kind::kCrash);
  script_.greets = [](int life) { return life != 1; };
  EXPECT_EQ(ask(3), "F..");
  script_.lives = 0;
  script_.greets = [](int life) { return life == 0; };
  EXPECT_EQ(ask(3), "F--");
  EXPECT_THROW(ask(1), Fatal);
}

TEST_F(Exchange, StopsWithoutWaitingForWhatWasSentAhead) {
  stop_after_ = 4;
  EXPECT_LE(ask(2000).size(), 5U);
  EXPECT_EQ(script_.hang_ups, 0);
}

}  // namespace
}  // namespace uidspec
