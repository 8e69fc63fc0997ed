// A wrong outcome, put into words once for every report.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "judge/differences.h"
#include "judge/judge.h"

namespace uidspec {

struct Failure {
  // A label and a printable value, which may have several lines.
  using Detail = std::pair<std::string, std::string>;

  // Requires judge.fails(*item, outcome).
  static Failure describe(CasePtr item, int level, const Outcome& outcome,
                          const Judge& judge = Judge());

  const std::string& kind() const { return differences.front().kind; }

  // The same failure with just this one of its differences.
  Failure only(const Difference& difference) const;

  // One of its differences as it is shown: a whole answer that is a file as its tree.
  Difference readable(Difference difference) const;

  // The input, both answers at each difference, the rule and so on.
  std::vector<Detail> details() const;

  // The heading, the details and then `more` of them, each line starting with `indent`.
  std::string text(const std::string& indent, const std::vector<Detail>& more = {}) const;

  // For JSON reports.
  Json to_json() const;

  CasePtr item;
  LevelSet levels;
  Tier tier = Tier::kRequired;  // For this port.
  bool known = false;
  bool is_fault = false;
  bool has_result = false;              // Whether the port answered with `ok`.
  std::vector<Difference> differences;  // At least one.
  std::string because;  // Why the model refuses the input, where Android has no message.
  Json reply;           // The port's whole answer, unless it is very long or there was none.
  LevelSet right_on;    // The levels on which Android gives the port's answer.
  std::string log;
};

// [[first, last], ...].
Json ranges_json(const LevelSet& levels);

}  // namespace uidspec
