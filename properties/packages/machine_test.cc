// The laws under generated steps, each drawn for the state that the ones before it left.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rapidcheck/state.h>

#include <map>
#include <set>
#include <string>
#include <utility>

#include "../drawn.h"
#include "laws.h"
#include "ops/packages/generator.h"
#include "ops/packages/json.h"

namespace uidspec {

// RapidCheck finds these by the types' namespace.
namespace pm {
void showValue(const Device& device, std::ostream& out) {
  out << scenario::args_text(Scenario{device});
}
}  // namespace pm
namespace gen {
void showValue(const Partition& partition, std::ostream& out) {
  out << scenario::args_text(pm::Scenario{{}, {partition.load}});
}
}  // namespace gen

namespace pm {
namespace {

// The model under test, and the branches that its steps have reached.
struct Subject {
  LawChecker checker;
  std::set<std::string> reached;
};

// The branches of interest. A run of the machine is classified by each that it reaches.
std::string branch_of(const Device& device, const Step& step, const StepResult& outcome) {
  if (const auto* failure = std::get_if<Failure>(&outcome)) {
    const bool is_about_signers =
        *failure == Failure::kUpdateIncompatible || *failure == Failure::kSharedUserIncompatible;
    return is_about_signers ? "signer refused" : "";
  }
  if (const auto* freed = std::get_if<Freed>(&outcome)) return freed->app_id ? "id freed" : "";
  if (const auto* granted = std::get_if<bool>(&outcome)) return *granted ? "check granted" : "";
  const RuntimeChange* change = runtime_change_of(step);
  const bool accepted = std::holds_alternative<std::monostate>(outcome);
  return change && accepted && device.users.contains(change->user) ? "runtime change" : "";
}

// RapidCheck's model is a second package manager, which steers the choice of steps.
class LawfulStep : public rc::state::Command<PackageManager, Subject> {
 public:
  explicit LawfulStep(const PackageManager& model)
      : step_(*drawn([model](gen::Random& random) { return gen::package_step(random, model); })) {}

  void apply(PackageManager& model) const override { take_step(model, step_); }

  void run(const PackageManager& model, Subject& subject) const override {
    if (const Violation broken = subject.checker.take(step_)) RC_FAIL(*broken);
    subject.reached.insert(branch_of(model.device(), step_, subject.checker.outcome()));
    if (const Violation broken = subject.checker.take(GetState{})) RC_FAIL(*broken);
  }

  void show(std::ostream& out) const override { out << scenario::args_text(Scenario{{}, {step_}}); }

 private:
  Step step_;
};

void run_machine(const LawChecker& checker) {
  Subject subject{checker};
  const auto commands = *rc::gen::scale(
      0.3,
      rc::state::gen::commands(checker.model(), rc::state::gen::execOneOfWithArgs<LawfulStep>()));
  rc::state::runAll(commands, checker.model(), subject);
  for (const std::string& branch : subject.reached) RC_CLASSIFY(!branch.empty(), branch);
}

RC_GTEST_PROP(PackageMachine, KeepsItsLawsFromAFirstBoot, ()) {
  run_machine(LawChecker(*drawn(gen::package_device)));
}

RC_GTEST_PROP(PackageMachine, KeepsItsLawsFromALoadedPartition, ()) {
  const Device device = *drawn(gen::package_device);
  const gen::Partition partition =
      *drawn([device](gen::Random& random) { return gen::package_partition(random, device); });
  LawChecker checker(device);
  if (const Violation broken = checker.take(partition.load)) RC_FAIL(*broken);
  if (!partition.faulty) {
    const Violation lost = check_loaded(device, partition, checker.model().state());
    if (lost) RC_FAIL(*lost);
  }
  run_machine(checker);
}

// A reboot skips the text of the files where it can. That must not show.
RC_GTEST_PROP(PackageMachine, RebootsAsItsSavedFilesWouldLoad, ()) {
  const Device device = *drawn(gen::package_device);
  const gen::Partition partition =
      *drawn([device](gen::Random& random) { return gen::package_partition(random, device); });
  PackageManager rebooted(device);
  RC_ASSERT(rebooted.load(partition.load.files, {}).has_value());
  PackageManager loaded(device);
  RC_ASSERT(loaded.load(rebooted.saved_files(), {}).has_value());
  RC_ASSERT(rebooted.reboot().has_value());
  const auto shown = [](const PackageManager& model) {
    return scenario::json_text(
        [&](scenario::Writer out) { write_step_result(out, model.state()); });
  };
  RC_ASSERT(shown(rebooted) == shown(loaded));
}

// The oracle is the last change that was asked for. com.a and com.b share an id; com.c has its own.
RC_GTEST_PROP(RuntimePermissions, AreHeldAsTheLastGrantOrRevokeSaid, ()) {
  PackageManager model({{kUserSystem, UserId{10}}, {{"p.CAM", {Protection::kDangerous}}}});
  const std::pair<std::string, int> packages[] = {
      {"com.a", 10000}, {"com.b", 10000}, {"com.c", 10001}};
  for (const auto& [name, id] : packages) {
    model.install({name, id == 10000 ? "com.x" : "", {Certificate::platform()}, {"p.CAM"}});
  }
  std::map<int, bool> held{{10000, false}, {10001, false}, {1010000, false}, {1010001, false}};
  for (int left = *rc::gen::inRange(1, 8); left > 0; --left) {
    const auto& [name, id] = packages[*rc::gen::element(0, 1, 2)];
    const UserId user{*rc::gen::element(0, 10)};
    const bool grants = *rc::gen::element(true, true, false);
    const RuntimeChange change{name, "p.CAM", user};
    take_step(model, grants ? Step{GrantRuntime{change}} : Step{RevokeRuntime{change}});
    held[user.value * 100000 + id] = grants;
    if (*rc::gen::element(false, false, false, true)) RC_ASSERT(model.reboot().has_value());
    for (const auto& entry : held) {
      RC_ASSERT(model.check_permission("p.CAM", Uid{entry.first}) == entry.second);
    }
  }
}

RC_GTEST_PROP(PackageIds, CountUpOnANewDevice, ()) {
  PackageManager model;
  for (int index = 0, count = *rc::gen::inRange(1, 12); index < count; ++index) {
    const std::string name = "com.p" + std::to_string(index);
    const std::string shared_user = *rc::gen::arbitrary<bool>() ? name + ".shared" : "";
    RC_ASSERT(
        model.install({name, shared_user, {Certificate::platform()}}).value_or(AppId{}).value ==
        10000 + index);
  }
}

}  // namespace
}  // namespace pm
}  // namespace uidspec
