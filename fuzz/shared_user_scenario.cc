// Shared users on API 28 to 36, against their laws. The input is the choices of the scenario's
// generator, and its last byte also picks the level.
#include "ops/shared_users/generator.h"
#include "ops/shared_users/json.h"
#include "shared_users/laws.h"
#include "support/scenario_case.h"
#include "support/target.h"

namespace uidspec::fuzz {

void fuzz_shared_user_scenario(std::string_view bytes) {
  const ApiLevel api = level_of(bytes, 28, 36);
  gen::Random choices(bytes);
  shared_users::LawChecker checker(api, gen::shared_user_system(choices));
  const CheckedSteps checked(bytes);
  std::size_t index = 0;
  gen::draw_shared_user_steps(choices, checker.model(), [&](const shared_users::Step& step) {
    const auto law = checked.contains(index++) ? checker.take(step) : checker.skip(step);
    if (!law) return;
    gen::Random again(bytes);
    const std::string args = scenario::args_text(gen::shared_user_scenario(again, api));
    broken(*law, scenario_case("shared_user_scenario", api, args));
  });
}

}  // namespace uidspec::fuzz
