// The distinct ways in which one outcome is wrong, so that one bug does not hide another.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "judge/judge.h"
#include "judge/outline.h"

namespace uidspec {

// Every text but `path` is printable.
struct Difference {
  // What is wrong, such as "expected not_found, got an answer" or "wrong attrs (missing)".
  std::string kind;
  // How it is off, such as "cut short" or "KeyError in parse". May be empty.
  std::string how;
  // Both in one: "wrong attrs: cut short". It holds no id, name or size, so differences of one op
  // with the same symptom are likely to have one cause.
  std::string symptom;
  Path path;             // Where it lies in the values of Judge::comparable().
  std::string place;     // The same as it is shown, such as "[3].users[0].name".
  std::string step;      // The scenario step at that place.
  std::string expected;  // These two may have several lines.
  std::string actual;

  // Only all_differences() sets these.
  Traits traits = 0;  // Of the keys and the value at that place.
  bool follows_wrong_step = false;
};

// For a report: the first difference of each symptom, and at most a handful. In a scenario, only
// those of the first wrong step, from which the rest may follow. Requires
// judge.fails(item, outcome).
std::vector<Difference> differences(const Judge& judge, const Case& item, const Outcome& outcome);

// For a search, in which a known bug must hide no other: one difference for each way in which a
// value is off and for each set of traits, in every step. None if the outcome is no failure.
std::vector<Difference> all_differences(const Judge& judge, const Case& item,
                                        const Outcome& outcome);

}  // namespace uidspec
