// Installs and a reboot. The argument is their number in thousands.
#include <array>

#include "inputs.h"
#include "uidspec/packages/package_manager.h"
#include "uidspec/packages/shared_users.h"

namespace uidspec::bench {
namespace {

void installs(benchmark::State& state) {
  std::vector<pm::Apk> apks(state.range(0) * 1000);
  for (std::size_t n = 0; n < apks.size(); ++n) {
    apks[n] = {"com.example.app" + std::to_string(n * 7919 % 10007),
               n % 8 == 0 ? "com.example.shared" : "",
               {pm::Certificate::from_hex("aa").value()},
               {"android.permission.INTERNET", "android.permission.VIBRATE"}};
  }
  time_each(state, std::array{0}, [&](int /*only*/) {
    pm::PackageManager manager;
    for (const pm::Apk& apk : apks) {
      if (!manager.install(apk)) state.SkipWithError("an install was refused");
    }
    return manager.reboot().has_value();
  });
}
BENCHMARK(installs)->Arg(1)->Arg(10);

// On API 36. One package in eight is in one large shared user. Another is in one of many small
// ones, whose later members have a rotated key.
void shared_user_installs(benchmark::State& state) {
  const pm::Certificate old_key = pm::Certificate::from_hex("aa").value();
  std::vector<shared_users::Apk> apks(state.range(0) * 1000);
  for (std::size_t n = 0; n < apks.size(); ++n) {
    apks[n] = {"com.example.app" + std::to_string(n * 7919 % 10007), "", {old_key}};
    if (n % 8 == 0) apks[n].shared_user = "com.example.shared";
    if (n % 8 != 1) continue;
    apks[n].shared_user = "com.example.suite" + std::to_string(n / 32);
    if (n % 32 < 16) continue;
    apks[n].certs = {pm::Certificate::from_hex("bb").value()};
    apks[n].lineage = {{old_key}};
  }
  time_each(state, std::array{0}, [&](int /*only*/) {
    shared_users::PackageManager manager(ApiLevel{36});
    for (const shared_users::Apk& apk : apks) {
      if (!manager.install(apk)) state.SkipWithError("an install was refused");
    }
    manager.reboot();
    return manager.state().packages.size();
  });
}
BENCHMARK(shared_user_installs)->Arg(1)->Arg(10);

}  // namespace
}  // namespace uidspec::bench
