// The verdict, for generated ports, cases, lists and options. The port is a fake connection, and
// notes its own wrong answers, so the laws do not rest on the checker's counts.
#include "runner/check.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <set>

#include "ops/registry.h"
#include "reports/reports.h"
#include "system/fatal.h"

namespace uidspec {
namespace {

constexpr int kCases = 8;
constexpr Levels kLevels{33, 36};

enum class Reply { kRight, kWrong, kSkip, kCrash };
using CaseOnLevel = std::pair<int, int>;  // A case's number, which is its uid, and a level.

std::string id_of(int number) {
  return fmt::format("op/{}/{}", number % 2 ? "odd" : "even", number);
}

struct FakePort {
  std::map<CaseOnLevel, Reply> replies;  // Right where it has none.
  std::optional<Levels> claims;
  bool skips_quirks = false;
  std::map<CaseOnLevel, Reply> given;  // In the last run.
};

class PortConnection : public Connection {
 public:
  explicit PortConnection(FakePort& port) : port_(port) {}

  void send(std::string_view /*op*/, int api, std::string_view args) override {
    open_.emplace_back(args[args.size() - 2] - '0', api);
  }

  Outcome receive(Seconds /*timeout*/) override {
    if (!std::exchange(has_greeted_, true)) {
      Json greeting{{"name", "fake"}, {"ops", {"get_user_id"}}};
      if (port_.claims) greeting["api"] = {port_.claims->first, port_.claims->last};
      if (port_.skips_quirks) greeting["skip_tags"] = {"quirk"};
      return {.answer = Answer::ok(greeting)};
    }
    const Reply reply = port_.given[open_.front()] = port_.replies[open_.front()];
    open_.pop_front();
    if (reply == Reply::kCrash) return {.kind = Outcome::Kind::kCrash, .detail = "ended"};
    if (reply == Reply::kSkip) return {.answer = Answer::skip("no")};
    return {.answer = Answer::ok(reply == Reply::kRight ? 0 : 1)};
  }

  std::size_t backlog() const override { return 0; }
  std::optional<Outcome> watch_for_trouble() override { return std::nullopt; }
  std::optional<std::string> hang_up(Seconds /*patience*/) override { return std::nullopt; }

 private:
  FakePort& port_;
  bool has_greeted_ = false;
  std::deque<CaseOnLevel> open_;
};

// One generated run.
class Trial {
 public:
  explicit Trial(int seed) : random_(seed) {
    for (int number = 0; number < kCases; ++number) add_case(number);
    if (one_in(3)) port.claims = some_levels();
    port.skips_quirks = one_in(5);
    if (one_in(3)) options.selection.levels = some_levels();
    if (one_in(5)) options.selection.ids = {"op/odd/*"};
    if (one_in(5)) options.shard = 1 + one_in(2), options.shards = 2;
    options.selection.strict = one_in(4);
    if (one_in(4)) options.required = {"get_user_id"};
    max_restarts_ = one_in(5) ? 2 : 200;
  }

  // A list as a user might write it: most of the port's failures, and now and then a wider entry.
  std::string some_list(bool is_current) {
    std::string list = is_current ? KnownFailures::release_line() + "\n" : "";
    for (const auto& [check, reply] : port.replies) {
      if (reply == Reply::kRight || reply == Reply::kSkip || one_in(8)) continue;
      list += fmt::format("{}@{}\n", id_of(check.first), check.second);
    }
    if (one_in(3)) list += fmt::format("op/odd/*@{}\n", to_string(some_levels()));
    return list;
  }

  Results run(const KnownFailures& known) {
    port.given.clear();
    Adapter adapter({.max_restarts = max_restarts_},
                    [this] { return std::make_unique<PortConnection>(port); });
    CaseStream cases = CaseStream::of_lines({"cases", cases_});
    return check_cases(cases, adapter, known, options);
  }

  bool is_compared(CaseOnLevel check) const {
    return options.selection.strict || !strict_.contains(check.first);
  }

  bool is_failure(CaseOnLevel check, Reply reply) const {
    return reply == Reply::kCrash || (reply == Reply::kWrong && is_compared(check));
  }

  FakePort port;
  CheckOptions options;

 private:
  bool one_in(int count) { return random_.one_in(count); }

  Levels some_levels() {
    const int first = random_.between(kLevels.first, kLevels.last);
    return {first, random_.between(first, kLevels.last)};
  }

  void add_case(int number) {
    const Levels levels = one_in(2) ? kLevels : some_levels();
    const std::string_view tag = one_in(4) ? "strict" : one_in(4) ? "quirk" : "other";
    if (tag == "strict") strict_.insert(number);
    cases_ += fmt::format(
        R"({{"id":"{}","op":"get_user_id","api":[{},{}],"tags":["{}"],"revised":"{}",)"
        R"("args":{{"uid":{}}},"expect":{{"ok":0}}}})"
        "\n",
        id_of(number), levels.first, levels.last, tag, one_in(3) ? UIDSPEC_VERSION : "", number);
    if (gets_odd_wrong_ && number % 2 == 1) {
      for (int level = levels.first; level <= levels.last; ++level)
        port.replies[{number, level}] = Reply::kWrong;
      return;
    }
    if (one_in(2)) return;
    const Reply reply = one_in(5) ? Reply::kCrash : one_in(8) ? Reply::kSkip : Reply::kWrong;
    const Levels wrong = levels & (one_in(2) ? kLevels : some_levels());
    for (int level = wrong.first; level <= wrong.last; ++level)
      port.replies[{number, level}] = reply;
  }

  gen::Random random_;
  bool gets_odd_wrong_ = random_.one_in(3);  // A whole family, for which a glob may be written.
  std::string cases_;
  std::set<int> strict_;
  int max_restarts_;
};

bool is_named(const KnownFailures& known, CaseOnLevel check) {
  return std::ranges::any_of(known.lines(), [&](const KnownFailures::Line& line) {
    return line.levels.contains(check.second) && glob_matches(line.glob, id_of(check.first));
  });
}

TEST(Verdict, APassComparedSomethingAndTheListNamesEachWrongAnswer) {
  int passes_with_failures = 0;
  int refusals = 0;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Trial trial(seed);
    const bool is_current = seed % 3 != 0;
    const std::string list = trial.some_list(is_current);
    const KnownFailures known({"list", list});
    const Results results = trial.run(known);
    if (results.exit_status() != kExitConforms) {
      ++refusals;
      continue;
    }
    std::size_t compared = 0;
    for (const auto& [check, reply] : trial.port.given) {
      compared += trial.is_compared(check) && (reply == Reply::kRight || reply == Reply::kWrong);
      if (trial.is_failure(check, reply)) {
        // The one exception, with a warning: the first release had no API 36.
        const bool is_carried = !is_current && !trial.port.claims && check.second == 36 &&
                                is_named(known, {check.first, 35});
        EXPECT_TRUE(is_named(known, check) || is_carried) << id_of(check.first) << "\n" << list;
      } else if (is_current && reply == Reply::kRight) {
        EXPECT_FALSE(is_named(known, check)) << id_of(check.first) << "\n" << list;
      }
      EXPECT_TRUE(reply != Reply::kSkip || trial.options.required.empty());
    }
    EXPECT_GT(compared, 0u);
    EXPECT_LE(results.total().compared(), compared);
    EXPECT_TRUE(is_current || results.total().known == 0 || !results.warnings.empty());
    passes_with_failures += results.total().known > 0;
  }
  EXPECT_GT(passes_with_failures, 20);
  EXPECT_GT(refusals, 20);
}

TEST(Verdict, AWrittenListPassesItsRunAndNamesNothingElse) {
  int lists_with_globs = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Trial trial(seed);
    trial.options.required = {};
    trial.options.writes_list = true;
    const std::string old_list = seed % 2 ? trial.some_list(seed % 4 == 1) : "";
    const KnownFailures old({"old", old_list});
    const Results first = trial.run(old);
    const std::string list = known_failures_report(first, old, false);
    const KnownFailures known({"list", list});
    lists_with_globs += old_list.empty() && list.find('*') != std::string::npos;
    for (int number = 0; number < kCases; ++number) {
      for (int level = kLevels.first; level <= kLevels.last; ++level) {
        const CaseOnLevel check{number, level};
        const CaseResult& item = first.cases.at(number);
        const auto given = trial.port.given.find(check);
        const bool failed = given == trial.port.given.end()
                                ? item.tally.faults > 0
                                : trial.is_failure(check, given->second);
        if (!item.levels[level] || failed || first.total().not_run > 0) continue;
        EXPECT_TRUE(!is_named(known, check) || is_named(old, check)) << number << "\n" << list;
      }
    }
    const Results second = trial.run(known);
    EXPECT_EQ(second.total().failed, 0u) << list;
    EXPECT_EQ(second.complaints, std::vector<std::string>()) << list;
    EXPECT_EQ(second.warnings, std::vector<std::string>()) << list;
    EXPECT_EQ(known_failures_report(second, known, false), list);
  }
  EXPECT_GT(lists_with_globs, 3);
}

}  // namespace
}  // namespace uidspec
