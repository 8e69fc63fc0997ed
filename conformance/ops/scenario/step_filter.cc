#include "ops/scenario/step_filter.h"

namespace uidspec::scenario {
namespace {

// The rarest step, `churn`, comes in one round of ten.
constexpr int kMostRounds = 32;

}  // namespace

bool StepFilter::admits(std::string_view step) {
  const bool is_taken = takes_.allows(step);
  if (rounds_ == 0 && !is_taken) ++missing_;
  if (rounds_ > 0 && is_taken) --missing_;
  return is_taken;
}

bool StepFilter::wants_more(const gen::Random& random) {
  return ++rounds_ < kMostRounds && missing_ > 0 && !random.exhausted();
}

}  // namespace uidspec::scenario
