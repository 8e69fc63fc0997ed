// What the ops share that take {"steps": [{"do": ...}, ...]} and answer with one result a step.
#pragma once

#include <cstddef>
#include <optional>

#include "ops/op.h"

namespace uidspec {

// The Op::step of such an op.
inline std::optional<StepView> scenario_step(const Json& args, std::size_t index) {
  const auto steps = args.find("steps");
  if (steps == args.end() || index >= steps->size()) return std::nullopt;
  const Json& step = (*steps)[index];
  return StepView{step.value("do", ""), "steps[" + std::to_string(index) + "] of " +
                                            std::to_string(steps->size()) + ": " + dump_json(step)};
}

}  // namespace uidspec
