// The distinct ways in which one outcome is wrong, so that one bug does not hide another.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "judge/judge.h"

namespace uidspec {

// Every text is printable.
struct Difference {
  // Such as "expected not_found, got an answer" or "wrong attrs (missing)". It holds no ids, so
  // differences of one op with the same kind are likely to have one cause.
  std::string kind;
  // The kind and how the value is off, such as by a lost minus sign. Where two differences of one
  // kind differ in this, they may well have two causes.
  std::string symptom;
  std::string place;     // Where in a compound answer it lies, such as "[3].users[0].name".
  std::string step;      // The scenario step at that place.
  std::string expected;  // These two may have several lines.
  std::string actual;
};

// The first difference of each symptom, and at most a handful. In a scenario, only those of the
// first wrong step, from which the rest may follow. Requires judge.fails(item, outcome).
std::vector<Difference> differences(const Judge& judge, const Case& item, const Outcome& outcome);

// The pattern of a short text, with N for each number and "..." for words: "u10_a24" has "uN_aN",
// "u10_system" has "uN...", and "adb" has "...".
std::string pattern_of(std::string_view text);

}  // namespace uidspec
