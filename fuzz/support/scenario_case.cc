#include "support/scenario_case.h"

#include "ops/registry.h"

namespace uidspec::fuzz {

std::string scenario_case(std::string_view op, std::string_view choices) {
  const Op& entry = *find_op(op);
  const int api = entry.levels.first;
  gen::Random random(choices);
  return dump_json(
      {{"op", op}, {"api", {api, api}}, {"args", entry.generate(random, ApiLevel{api})}});
}

}  // namespace uidspec::fuzz
