// What the scenario targets share. Their input is the choices of a scenario's generator.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "uidspec/ids/types.h"

namespace uidspec::fuzz {

// A scenario as a line for `uidspec derive`. The caller makes the JSON `args`: going through the
// registry would link every op, and libFuzzer clears and scans the counters of all linked code for
// each input.
std::string scenario_case(std::string_view op, ApiLevel api, const std::string& args);

// The level from `first` to `last` that the last byte of `choices` picks.
ApiLevel level_of(std::string_view choices, int first, int last);

// Which steps of an input go through the laws, which cost several times as much as a step does.
// They are a run of neighbours, so that the state after one serves as the state before the next.
// A replay, or a short input, has all steps checked. In a longer one a hash of the input picks the
// run, so the same input is always checked alike, and each mutation of it checks other steps.
class CheckedSteps {
 public:
  explicit CheckedSteps(std::string_view choices);

  bool contains(std::size_t step) const { return step / kRunLength % runs_ == run_; }

 private:
  static constexpr std::size_t kRunLength = 4;
  static constexpr std::size_t kBytesPerRun = 40;
  static constexpr std::size_t kMostRuns = 7;  // As many as the longest scenario has.

  std::size_t runs_;
  std::size_t run_ = 0;
};

}  // namespace uidspec::fuzz
