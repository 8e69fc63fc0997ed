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
      if (const auto fields = adapter.fields.find(std::string(suite_name));
          fields != adapter.fields.end()) {
        out += fmt::format(
            "    <properties><property name=\"fields\" value=\"{}\"/></properties>\n",
            escape_markup(printable(fmt::format("{}", fmt::join(fields->second, " ")))));
      }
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
  } else if (item.tally.not_run > 0) {
    writer.add(op, item.id, JunitWriter::kError, "not run, after the adapter's faults");
  } else if (item.tally.known > 0) {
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
  for (const CaseResult& item : results.cases) add_junit_case(results, item, writer);
  for (const auto& [op, count] : results.unimplemented) {
    writer.add(op, op, JunitWriter::kSkipped, "not implemented (" + count_of(count, "case") + ")");
  }
  // Whatever else fails the run must show in a CI system that reads only this file.
  for (const std::string& complaint : results.complaints) {
    writer.add("run", complaint, JunitWriter::kFailure, complaint);
  }
  if (!results.bad_case.empty()) writer.add("run", "cases", JunitWriter::kError, results.bad_case);
  if (results.interrupted) writer.add("run", "completion", JunitWriter::kError, "interrupted");
  if (results.total().asked() == 0) {
    writer.add("run", "coverage", JunitWriter::kError, "nothing was checked");
  }
  return writer.finish(results.adapter);
}

}  // namespace uidspec
