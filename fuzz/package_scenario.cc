// The package manager, against its laws. The input is the choices of the scenario's generator.
#include "ops/packages/generator.h"

#include "packages/laws.h"
#include "support/scenario_case.h"
#include "support/target.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  gen::Random choices(bytes);
  if (const pm::Violation law = pm::check_scenario(gen::package_scenario(choices))) {
    broken(*law, scenario_case("package_scenario", bytes));
  }
}
