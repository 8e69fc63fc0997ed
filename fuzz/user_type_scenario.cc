// User types, against their laws. The input is the choices of the scenario's generator, and its
// last byte picks the level.
#include <string_view>

#include "ops/user_types/generator.h"
#include "ops/user_types/json.h"
#include "support/scenario_case.h"
#include "support/target.h"
#include "user_types/laws.h"

namespace uidspec::fuzz {

void fuzz_user_type_scenario(std::string_view bytes) {
  const ApiLevel api = level_of(bytes, user_types::kFirstUserTypesApi.value, kLastApi.value);
  gen::Random choices(bytes);
  user_types::Laws laws(
      user_types::UserManager::first_boot(api, gen::user_type_device(choices)).value());
  gen::user_type_steps(choices, laws.device(), [&](const user_types::Step& step) {
    if (const char* law = laws.take(step)) {
      gen::Random again(bytes);
      const std::string args = scenario::args_text(gen::user_type_scenario(again, api));
      broken(law, scenario_case("user_type_scenario", api, args));
    }
  });
}

}  // namespace uidspec::fuzz
