// The user life cycle, against its laws. The input is the choices of the scenario's generator.
#include <functional>
#include <string_view>

#include "ops/users/generator.h"
#include "ops/users/json.h"
#include "support/scenario_case.h"
#include "support/target.h"
#include "users/laws.h"

namespace uidspec::fuzz {

void fuzz_user_scenario(std::string_view bytes) {
  // While fuzzing, a hash picks the one input in eight whose files are made and read back. No byte
  // of an input lets the fuzzer favour the slow way.
  const bool checks_text = !is_fuzzing() || std::hash<std::string_view>()(bytes) % 8 == 0;
  gen::Random choices(bytes);
  const gen::Quirks quirks = gen::user_quirks(choices);
  const users::DeviceConfig config = gen::user_device(choices);
  users::Laws laws(config, users::Exceptions::kAllowed,
                   checks_text ? users::Text::kChecked : users::Text::kSkipped);
  gen::user_steps(choices, quirks, config, laws.system(), [&](const users::Step& step) {
    if (const users::BrokenLaw law = laws.take(step)) {
      gen::Random again(bytes);
      gen::user_quirks(again);
      const std::string args = scenario::args_text(gen::user_scenario(again, quirks));
      broken(*law, scenario_case("user_scenario", ApiLevel{23}, args));
    }
  });
}

}  // namespace uidspec::fuzz
