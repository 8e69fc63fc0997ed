// What the ops share that take {"steps": [{"do": ...}, ...]} and answer with one result a step.
#pragma once

#include <cstddef>
#include <optional>
#include <set>

#include "ops/input.h"
#include "ops/op.h"

namespace uidspec {

// The ScenarioParts of such an op.
inline std::optional<StepView> scenario_step(const Json& args, std::size_t index) {
  const auto steps = args.find("steps");
  if (steps == args.end() || index >= steps->size()) return std::nullopt;
  const Json& step = (*steps)[index];
  return StepView{step.value("do", ""), "steps[" + std::to_string(index) + "] of " +
                                            std::to_string(steps->size()) + ": " + dump_json(step)};
}

inline std::vector<std::string> scenario_needs(const Json& args) {
  std::set<std::string> names;
  for (const Json& step : args["steps"]) names.insert(step.value("do", ""));
  return {names.begin(), names.end()};
}

}  // namespace uidspec
