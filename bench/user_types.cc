// Users of Android 16. The argument is their number in units of 2,150, so 10 uses up the ids.
#include <array>
#include <cstdint>

#include "inputs.h"
#include "uidspec/users/user_manager.h"

namespace uidspec::bench {
namespace {

// Every second user stays, so that both the search for an id and the count of users meet many.
void user_creations(benchmark::State& state) {
  const user_types::NewUser request{"User", "full.SECONDARY"};
  time_each(state, std::array{0}, [&](int /*only*/) {
    auto device = user_types::UserManager::first_boot(kLastApi, {.max_users = 20000}).value();
    for (std::int64_t n = 0; n < state.range(0) * 2150; ++n) {
      const auto user = device.create_user(request);
      if (!user || (n % 2 == 0 && !device.remove_user(user->id))) {
        state.SkipWithError("a call was refused");
      }
    }
    device.reboot();
    return device.users().size();
  });
}
BENCHMARK(user_creations)->Arg(1)->Arg(10);

}  // namespace
}  // namespace uidspec::bench
