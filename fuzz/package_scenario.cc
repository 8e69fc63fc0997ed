// The package manager, against its laws. The input is the choices of the scenario's generator.
#include <utility>

#include "ops/packages/generator.h"
#include "ops/packages/json.h"
#include "packages/laws.h"
#include "support/scenario_case.h"
#include "support/target.h"

namespace uidspec::fuzz {

void fuzz_package_scenario(std::string_view bytes) {
  gen::Random choices(bytes);
  pm::LawChecker checker(gen::package_device(choices));
  const CheckedSteps checked(bytes);
  std::size_t index = 0;
  bool has_loaded = false;
  gen::draw_package_steps(choices, checker.model(), [&](const pm::Step& step) {
    // A load costs as much as all other steps together, and wipes what they did. So while fuzzing
    // the input ends at a second one: what would follow is a scenario of its own.
    if (std::holds_alternative<pm::Load>(step) && std::exchange(has_loaded, true) && is_fuzzing()) {
      choices = gen::Random(std::string_view());
      return;
    }
    const pm::Violation law = checked.contains(index++) ? checker.take(step) : checker.skip(step);
    if (!law) return;
    gen::Random again(bytes);
    const std::string args = scenario::args_text(gen::package_scenario(again));
    broken(*law, scenario_case("package_scenario", ApiLevel{23}, args));
  });
}

}  // namespace uidspec::fuzz
