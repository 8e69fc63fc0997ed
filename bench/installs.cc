// Installs and a reboot. The argument is their number in thousands.
#include <string>
#include <vector>

#include "inputs.h"
#include "uidspec/packages/package_manager.h"
#include "uidspec/packages/shared_users.h"

namespace uidspec::bench {
namespace {

// 10,000 different APKs, shared out among devices of the benchmark's size. One small device, set up
// over and over, would stay in the caches and the branch predictor as the large one cannot.
template <typename Apk>
std::vector<std::vector<Apk>> apks_by_device(const benchmark::State& state, Apk (*make)(int n)) {
  std::vector<std::vector<Apk>> devices;
  for (int n = 0; n < 10000; ++n) {
    if (n % (state.range(0) * 1000) == 0) devices.emplace_back();
    devices.back().push_back(make(n));
  }
  return devices;
}

std::string scattered_name(int n) { return "com.example.app" + std::to_string(n * 7919 % 10007); }

pm::Apk apk_with_permissions(int n) {
  return {scattered_name(n),
          n % 8 == 0 ? "com.example.shared" : "",
          {pm::Certificate::from_hex("aa").value()},
          {"android.permission.INTERNET", "android.permission.VIBRATE"}};
}

void installs(benchmark::State& state) {
  time_each(state, apks_by_device(state, apk_with_permissions), [&](const auto& apks) {
    pm::PackageManager manager;
    for (const pm::Apk& apk : apks) {
      if (!manager.install(apk)) state.SkipWithError("an install was refused");
    }
    return manager.reboot().has_value();
  });
}
BENCHMARK(installs)->Arg(1)->Arg(10);

// One package in eight is in one large shared user. Another is in one of many small ones, whose
// later members have a rotated key.
shared_users::Apk apk_with_shared_user(int n) {
  const pm::Certificate old_key = pm::Certificate::from_hex("aa").value();
  shared_users::Apk apk{scattered_name(n), "", {old_key}};
  if (n % 8 == 0) apk.shared_user = "com.example.shared";
  if (n % 8 != 1) return apk;
  apk.shared_user = "com.example.suite" + std::to_string(n / 32);
  if (n % 32 < 16) return apk;
  apk.certs = {pm::Certificate::from_hex("bb").value()};
  apk.lineage = {{old_key}};
  return apk;
}

void shared_user_installs(benchmark::State& state) {
  time_each(state, apks_by_device(state, apk_with_shared_user), [&](const auto& apks) {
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
