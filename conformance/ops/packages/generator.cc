#include "ops/packages/generator.h"

#include "ops/packages/generate_load.h"
#include "ops/packages/generate_parts.h"

namespace uidspec::gen {
namespace {

std::string borderline_package_name(Random& random) {
  return random.pick({"a", "a.1b", "a._b", "a.b-c", "a.b c", "a.é", ".", "..", "a.", ".a", "a..b",
                      "A_9.z0", "..."});
}

// Mostly the name of a record; the system's own are left alone.
std::string likely_package(Random& random, const pm::State& state) {
  if (state.packages.empty()) return package_name(random);
  const std::string name = random.pick(state.packages).first;
  const bool is_system = name == "android" || name.starts_with("com.sys.");
  return is_system || random.one_in(8) ? package_name(random) : name;
}

pm::Install likely_install(Random& random, const pm::Device& device, const pm::State& state) {
  pm::Apk apk{package_name(random)};
  if (random.one_in(2)) apk.shared_user = shared_user_name(random);
  std::optional<pm::Certificates> expected;
  if (const auto old = state.packages.find(apk.package); old != state.packages.end()) {
    if (!random.one_in(5)) apk.shared_user = old->second.shared_user.value_or("");
    expected = old->second.certs;
  } else if (state.shared_users.contains(apk.shared_user)) {
    expected = state.shared_users.at(apk.shared_user).certs;
  }
  apk.certs = expected && !random.one_in(8) ? certs_like(random, *expected) : signer_certs(random);
  apk.permissions = permission_requests(random, device);
  if (random.one_in(30)) apk.package = borderline_package_name(random);
  if (random.one_in(30)) apk.shared_user = borderline_package_name(random);
  return {apk};
}

// Mostly one that the package requests.
std::string likely_permission(Random& random, const pm::Device& device, const pm::State& state,
                              const std::string& package) {
  const auto found = state.packages.find(package);
  if (found == state.packages.end() || found->second.requests.empty() || random.one_in(5)) {
    return permission_name(random, device);
  }
  return random.pick(found->second.requests);
}

UserId likely_device_user(Random& random, const pm::Device& device) {
  if (device.users.empty() || random.one_in(10)) return UserId{random.pick({1, 10, 12})};
  return random.pick(device.users);
}

pm::CheckPermission likely_check(Random& random, const pm::Device& device, const pm::State& state) {
  const std::string package = likely_package(random, state);
  std::string permission = likely_permission(random, device, state, package);
  if (permission.ends_with("FINE_LOCATION") && random.one_in(2)) {
    permission = "android.permission.ACCESS_COARSE_LOCATION";
  }
  const int app_id = state.packages.contains(package) && !random.one_in(6)
                         ? state.packages.at(package).app_id.value
                         : random.pick({10000, 10001, 10002, 0, 1000, -10000});
  return {permission, Uid{likely_device_user(random, device).value * kPerUserRange + app_id}};
}

}  // namespace

pm::Step package_step(Random& random, const pm::PackageManager& model) {
  const pm::Device& device = model.device();
  const pm::State state = model.state();
  const int choice = random.between(0, 39);
  if (choice < 16) return likely_install(random, device, state);
  if (choice < 22) {
    return pm::Uninstall{likely_package(random, state),
                         random.one_in(4) ? pm::AppData::kKeep : pm::AppData::kDelete};
  }
  if (choice < 26) return pm::Reboot{};
  if (choice < 32) {
    const std::string package = likely_package(random, state);
    return pm::SetRuntime{!random.one_in(4), package,
                          likely_permission(random, device, state, package),
                          likely_device_user(random, device)};
  }
  if (choice < 37) return likely_check(random, device, state);
  if (choice < 39) return pm::GetState{};
  return package_load(random, device);
}

pm::Scenario package_scenario(Random& random) {
  pm::Scenario scenario{package_device(random)};
  pm::PackageManager model(scenario.device);
  const auto add = [&](pm::Step step) {
    pm::take_step(model, step);
    scenario.steps.push_back(std::move(step));
  };
  if (random.one_in(3)) {
    add(package_load(random, scenario.device));
    add(pm::GetState{});
  }
  for (int left = random.between(1, 24); left > 0; --left) add(package_step(random, model));
  add(pm::GetState{});
  return scenario;
}

}  // namespace uidspec::gen
