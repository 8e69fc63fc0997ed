// Keeps a generator to the steps that a port takes:
//
//   StepFilter filter(takes);
//   do {
//     draw_steps(random, [&](const Step& step) { if (filter.admits(step_name(step))) take(step);
//     });
//   } while (filter.wants_more(random));
//
// The model never takes a step that is passed over, so later ones still aim at the state that they
// meet. A port that takes every step gets one round, with the same draws as without a filter.
#pragma once

#include <string_view>

#include "ops/random.h"
#include "ops/takes.h"

namespace uidspec::scenario {

class StepFilter {
 public:
  // `takes` must outlive the filter.
  explicit StepFilter(const Takes& takes) : takes_(takes) {}

  // Whether the port takes this step. Must be asked once for each step that is drawn.
  bool admits(std::string_view step);

  // After a round of drawing: whether to draw another, to make up for the steps that the first
  // round lost.
  bool wants_more(const gen::Random& random);

 private:
  const Takes& takes_;
  int rounds_ = 0;
  int missing_ = 0;
};

}  // namespace uidspec::scenario
