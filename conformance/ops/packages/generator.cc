#include "ops/packages/generator.h"

#include <optional>
#include <string>
#include <utility>

#include "ops/packages/generate_parts.h"
#include "ops/scenario/step_filter.h"

namespace uidspec::gen {
namespace {

std::string borderline_package_name(Random& random) {
  return random.pick({"a", "a.1b", "a._b", "a.b-c", "a.b c", "a.é", ".", "..", "a.", ".a", "a..b",
                      "A_9.z0", "..."});
}

// Mostly the name of a record; the system's own are left alone.
std::string likely_package(Random& random, const pm::PackageManager& model) {
  if (model.packages().empty()) return package_name(random);
  const std::string& name = any_key(random, model.packages());
  const bool is_system = name == "android" || name.starts_with("com.sys.");
  return is_system || random.one_in(8) ? package_name(random) : name;
}

pm::Install likely_install(Random& random, const pm::PackageManager& model) {
  pm::Apk apk{package_name(random)};
  if (random.one_in(2)) apk.shared_user = shared_user_name(random);
  const std::optional<pm::Certificates>* expected = nullptr;
  if (const auto old = model.packages().find(apk.package); old != model.packages().end()) {
    if (!random.one_in(5)) apk.shared_user = old->second.shared_user.value_or("");
    expected = &old->second.certs;
  } else if (model.shared_users().contains(apk.shared_user)) {
    expected = &model.shared_users().at(apk.shared_user).certs;
  }
  const bool conforms = expected && *expected && !random.one_in(8);
  apk.certs = conforms ? certs_like(random, **expected) : signer_certs(random);
  apk.permissions = permission_requests(random, model.device());
  if (random.one_in(30)) apk.package = borderline_package_name(random);
  if (random.one_in(30)) apk.shared_user = borderline_package_name(random);
  return {std::move(apk)};
}

// Mostly one that the package requests.
std::string likely_permission(Random& random, const pm::PackageManager& model,
                              const std::string& package) {
  const auto found = model.packages().find(package);
  if (found == model.packages().end() || found->second.requests.empty() || random.one_in(5)) {
    return permission_name(random, model.device());
  }
  return random.pick(found->second.requests);
}

UserId likely_device_user(Random& random, const pm::Device& device) {
  if (device.users.empty() || random.one_in(10)) return UserId{random.pick({1, 10, 12})};
  return random.pick(device.users);
}

pm::Uninstall likely_uninstall(Random& random, const pm::PackageManager& model) {
  pm::Uninstall step{likely_package(random, model)};
  if (random.one_in(4)) step.data = pm::AppData::kKeep;
  return step;
}

pm::Step likely_runtime_change(Random& random, const pm::PackageManager& model) {
  pm::RuntimeChange change{likely_package(random, model)};
  const bool revokes = random.one_in(4);
  change.permission = likely_permission(random, model, change.package);
  change.user = likely_device_user(random, model.device());
  if (revokes) return pm::RevokeRuntime{std::move(change)};
  return pm::GrantRuntime{std::move(change)};
}

pm::CheckPermission likely_check(Random& random, const pm::PackageManager& model) {
  const std::string package = likely_package(random, model);
  std::string permission = likely_permission(random, model, package);
  if (permission.ends_with("FINE_LOCATION") && random.one_in(2)) {
    permission = "android.permission.ACCESS_COARSE_LOCATION";
  }
  const bool asks_for_it = model.packages().contains(package) && !random.one_in(6);
  const int app_id = asks_for_it ? model.packages().at(package).app_id.value
                                 : random.pick({10000, 10001, 10002, 0, 1000, -10000});
  const UserId user = likely_device_user(random, model.device());
  return {std::move(permission), Uid{user.value * kPerUserRange + app_id}};
}

}  // namespace

pm::Step package_step(Random& random, const pm::PackageManager& model) {
  const int choice = random.between(0, 39);
  if (choice < 16) return likely_install(random, model);
  if (choice < 22) return likely_uninstall(random, model);
  if (choice < 26) return pm::Reboot{};
  if (choice < 32) return likely_runtime_change(random, model);
  if (choice < 37) return likely_check(random, model);
  if (choice < 39) return pm::GetState{};
  return package_partition(random, model.device()).load;
}

void draw_package_steps(Random& random, const pm::PackageManager& model,
                        const std::function<void(pm::Step)>& take) {
  if (random.one_in(3)) {
    take(package_partition(random, model.device()).load);
    take(pm::GetState{});
  }
  for (int left = random.between(1, 24); left > 0; --left) {
    take(package_step(random, model));
    if (random.exhausted()) break;
  }
  take(pm::GetState{});
}

pm::Scenario package_scenario(Random& random, const Takes& takes) {
  pm::Scenario scenario{package_device(random)};
  pm::PackageManager model(scenario.device);
  scenario::StepFilter filter(takes);
  do {
    draw_package_steps(random, model, [&](pm::Step step) {
      if (!filter.admits(scenario::step_name(step))) return;
      if (pm::changes_the_model(step)) pm::take_step(model, step);
      scenario.steps.push_back(std::move(step));
    });
  } while (filter.wants_more(random));
  return scenario;
}

}  // namespace uidspec::gen
