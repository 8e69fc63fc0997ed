// A wrong outcome, put into words once for every report.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "process/outcome.h"
#include "runner/case.h"

namespace uidspec {

// Whether `outcome` is a fault or an answer other than the expected one. A skip is neither.
bool is_failure(const Case& item, const Outcome& outcome);

// What sort of failure it is, such as "expected not_found, got an answer". Failures of one op with
// the same kind are likely to have one cause. The text is printable and holds no ids.
std::string failure_kind(const Case& item, const Outcome& outcome);

struct Failure {  // NOLINT(bugprone-exception-escape): see Answer.
  // Requires is_failure(*item, outcome).
  static Failure describe(CasePtr item, int level, const Outcome& outcome);

  // Labelled, printable lines: the input, both answers, the rule and so on.
  std::vector<std::pair<std::string, std::string>> details() const;

  // The heading and the details, each line starting with `indent`.
  std::string text(const std::string& indent) const;

  // For JSON reports.
  Json to_json() const;

  CasePtr item;
  LevelSet levels;
  bool known = false;
  bool is_fault = false;
  std::string kind;
  std::string place;  // Where in a compound answer the first difference lies.
  std::string step;   // The scenario step at that place.
  std::string expected;
  std::string because;  // Why the model refuses the input, where Android has no message.
  std::string actual;
  Json reply;         // The port's whole answer, unless it is very long or there was none.
  LevelSet right_on;  // The levels on which Android gives the port's answer.
  std::string log;
};

// [[first, last], ...].
Json ranges_json(const LevelSet& levels);

}  // namespace uidspec
