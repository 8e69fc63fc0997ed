// The laws under generated steps, each drawn for the state that the ones before it left.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rapidcheck/state.h>

#include "../drawn.h"
#include "laws.h"
#include "ops/packages/generate_load.h"
#include "ops/packages/generate_parts.h"
#include "ops/packages/generator.h"

namespace uidspec::pm {

// RapidCheck finds these by the types' namespace.
void showValue(const Device& device, std::ostream& out) {
  for (const UserId user : device.users) out << "user " << user.value << "\n";
  for (const auto& declared : device.permissions) out << "declares " << declared.first << "\n";
  for (const Apk& apk : device.system) out << "system: " << describe(Install{apk}) << "\n";
}
void showValue(const Load& load, std::ostream& out) { out << describe(load); }

namespace {

// RapidCheck's model is a second package manager, which steers the choice of steps.
class LawfulStep : public rc::state::Command<PackageManager, PackageManager> {
 public:
  explicit LawfulStep(const PackageManager& model)
      : step_(*drawn([model](gen::Random& random) { return gen::package_step(random, model); })) {}

  void apply(PackageManager& model) const override { take_step(model, step_); }

  void run(const PackageManager&, PackageManager& subject) const override {
    if (const Violation broken = take_lawful_step(subject, step_)) RC_FAIL(*broken);
  }

  void show(std::ostream& out) const override { out << describe(step_); }

 private:
  Step step_;
};

void run_machine(PackageManager subject) {
  const PackageManager initial = subject;
  const auto commands = *rc::gen::scale(
      0.3, rc::state::gen::commands(initial, rc::state::gen::execOneOfWithArgs<LawfulStep>()));
  rc::state::runAll(commands, initial, subject);
}

RC_GTEST_PROP(PackageMachine, KeepsItsLawsFromAFirstBoot, ()) {
  run_machine(PackageManager(*drawn(gen::package_device)));
}

RC_GTEST_PROP(PackageMachine, KeepsItsLawsFromALoadedPartition, ()) {
  const Device device = *drawn(gen::package_device);
  const Load load =
      *drawn([device](gen::Random& random) { return gen::package_load(random, device); });
  PackageManager model(device);
  RC_ASSERT(model.load(load.files, load.apks).has_value());
  if (const Violation broken = check_state(model.state())) RC_FAIL(*broken);
  run_machine(model);
}

}  // namespace
}  // namespace uidspec::pm
