// The package manager, against its laws. The input is the choices of the scenario's generator.
#include "ops/packages/generator.h"
#include "ops/packages/json.h"
#include "packages/laws.h"
#include "support/scenario_case.h"
#include "support/target.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  gen::Random choices(bytes);
  pm::LawChecker checker(gen::package_device(choices));
  const CheckedSteps checked(bytes);
  std::size_t index = 0;
  gen::draw_package_steps(choices, checker.model(), [&](const pm::Step& step) {
    const pm::Violation law = checked.contains(index++) ? checker.take(step) : checker.skip(step);
    if (!law) return;
    gen::Random again(bytes);
    const Json args = pm::encode_scenario(gen::package_scenario(again));
    broken(*law, scenario_case("package_scenario", ApiLevel{23}, args));
  });
}
