#include <fmt/format.h>
#include <fmt/ranges.h>

#include "protocol/printable.h"
#include "reports/reports.h"
#include "reports/wording.h"

namespace uidspec {
namespace {

struct JunitCounts {
  // Jenkins's schema allows `skipped` on a suite, but not on the element around the suites.
  std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}")", tests, failures, errors);
  }

  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t errors = 0;
  std::size_t skipped = 0;
};

// What one list of the greeting says of `op`, if anything.
std::string junit_property(std::string_view name,
                           const std::map<std::string, std::vector<std::string>>& lists,
                           std::string_view op, std::string_view separator) {
  const auto list = lists.find(std::string(op));
  if (list == lists.end()) return "";
  const std::string value = fmt::format("{}", fmt::join(list->second, separator));
  return fmt::format(R"(<property name="{}" value="{}"/>)", name, escape_markup(printable(value)));
}

class JunitWriter {
 public:
  enum Verdict { kPassed, kFailure, kError, kSkipped };

  void add(std::string_view suite_name, std::string_view name, Verdict verdict,
           std::string_view message = "", std::string_view text = "") {
    Suite& suite = suites_[suite_name];
    for (JunitCounts* counts : {&suite.counts, &total_}) {
      ++counts->tests;
      counts->failures += verdict == kFailure;
      counts->errors += verdict == kError;
      counts->skipped += verdict == kSkipped;
    }
    suite.body += fmt::format(R"(    <testcase classname="uidspec.{}" name="{}" time="0")",
                              suite_name, escape_markup(printable(name)));
    if (verdict == kPassed) {
      suite.body += "/>\n";
      return;
    }
    const char* tag = verdict == kFailure ? "failure" : verdict == kError ? "error" : "skipped";
    suite.body += fmt::format("><{0} message=\"{1}\">{2}</{0}></testcase>\n", tag,
                              escape_markup(printable(message, 300)), escape_markup(text));
  }

  std::string finish(const Greeting& adapter) const {
    std::string out =
        fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"{}\" {}>\n",
                    escape_markup(printable(adapter.name, 80)), total_.attributes());
    for (const auto& [suite_name, suite] : suites_) {
      out += fmt::format("  <testsuite name=\"{}\" {} skipped=\"{}\" time=\"0\">\n", suite_name,
                         suite.counts.attributes(), suite.counts.skipped);
      const std::string properties = junit_property("fields", adapter.fields, suite_name, " ") +
                                     junit_property("takes", adapter.takes, suite_name, ", ");
      if (!properties.empty()) out += "    <properties>" + properties + "</properties>\n";
      out += suite.body + "  </testsuite>\n";
    }
    return out + "</testsuites>\n";
  }

 private:
  struct Suite {
    JunitCounts counts;
    std::string body;
  };

  std::map<std::string_view, Suite> suites_;
  JunitCounts total_;
};

void add_junit_case(const Results& results, const CaseResult& item, JunitWriter& writer) {
  std::string text;
  const Failure* first_new = nullptr;
  for (std::size_t i = item.first_failure; i < item.end_failure; ++i) {
    const Failure& failure = results.failures[i];
    text += failure.text("");
    if (!failure.known && !first_new) first_new = &failure;
  }
  const std::string_view op = item.op->name;
  if (first_new) {
    writer.add(op, item.id, JunitWriter::kFailure,
               fmt::format("{} on API {}", first_new->kind(), to_string(first_new->levels)), text);
  } else if (item.tally.not_run > item.tally.not_run_listed) {
    writer.add(op, item.id, JunitWriter::kError, "not run, after the adapter's faults");
  } else if (item.tally.known + item.tally.not_run > 0) {
    writer.add(op, item.id, JunitWriter::kSkipped, "known failure", text);
  } else if (item.tally.passed == 0) {
    writer.add(
        op, item.id, JunitWriter::kSkipped,
        item.tally.not_compared > 0 ? "compared only with --strict" : "skipped by the adapter");
  } else {
    writer.add(op, item.id, JunitWriter::kPassed);
  }
}

}  // namespace

std::string junit_report(const Results& results) {
  JunitWriter writer;
  for (const CaseResult& item : results.cases) {
    if (item.tally.all() > 0) add_junit_case(results, item, writer);
  }
  for (const auto& [op, count] : results.unimplemented) {
    writer.add(op, op, JunitWriter::kSkipped, "not implemented (" + count_of(count, "case") + ")");
  }
  for (const auto& [op, count] : results.cases_not_taken) {
    writer.add(op, op, JunitWriter::kSkipped, "not taken (" + count_of(count, "case") + ")");
  }
  // Whatever else fails the run must show in a CI system that reads only this file.
  for (const std::string& complaint : results.complaints) {
    writer.add("run", complaint, JunitWriter::kFailure, complaint);
  }
  if (!results.bad_case.empty()) writer.add("run", "cases", JunitWriter::kError, results.bad_case);
  if (results.interrupted) writer.add("run", "completion", JunitWriter::kError, "interrupted");
  if (const Tally sum = results.total(); sum.compared() + sum.failed == 0) {
    writer.add("run", "coverage", JunitWriter::kError, "nothing was checked");
  }
  return writer.finish(results.adapter);
}

}  // namespace uidspec
