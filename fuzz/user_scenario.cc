// The user life cycle, against its laws. The input is the choices of the scenario's generator.
#include "ops/users/generator.h"
#include "support/scenario_case.h"
#include "support/target.h"
#include "users/laws.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  gen::Random choices(bytes);
  if (const users::BrokenLaw law = users::check_laws(gen::user_scenario(choices))) {
    broken(*law, scenario_case("user_scenario", bytes));
  }
}
