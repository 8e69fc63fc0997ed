// Installs and a reboot. The argument is their number in thousands.
#include <array>

#include "inputs.h"
#include "uidspec/packages/package_manager.h"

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

}  // namespace
}  // namespace uidspec::bench
