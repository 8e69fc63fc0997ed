// The laws under generated steps, each drawn for the state that the ones before it left.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rapidcheck/state.h>

#include <algorithm>
#include <set>
#include <string>

#include "../drawn.h"
#include "laws.h"
#include "ops/shared_users/generator.h"
#include "ops/shared_users/json.h"

namespace uidspec::shared_users {

// RapidCheck finds this by the type's namespace.
void showValue(const Apk& apk, std::ostream& out) { out << scenario::args_text(Scenario{{apk}}); }

namespace {

// The model under test, and the branches that its steps have reached.
struct Subject {
  LawChecker checker;
  std::set<std::string> reached;
};

// The branches of interest. A run of the machine is classified by each that it reaches.
std::string branch_of(const State& before, const Step& step, const Subject& subject) {
  const auto* apk = std::get_if<Install>(&step);
  if (!apk || apk->shared_user.empty()) return "";
  const auto* failure = std::get_if<Failure>(&subject.checker.outcome());
  if (!failure && subject.checker.model().state().packages.at(apk->package).shared_user.empty()) {
    return "package leaves";
  }
  if (apk->lineage.empty() || !before.shared_users.contains(apk->shared_user)) return "";
  if (!failure) return "lineage joins";
  return *failure == Failure::kSharedUserIncompatible ? "lineage refused" : "";
}

// RapidCheck's model is a second package manager, which steers the choice of steps.
class LawfulStep : public rc::state::Command<PackageManager, Subject> {
 public:
  explicit LawfulStep(const PackageManager& model)
      : step_(
            *drawn([model](gen::Random& random) { return gen::shared_user_step(random, model); })) {
  }

  void apply(PackageManager& model) const override { take_step(model, step_); }

  void run(const PackageManager& model, Subject& subject) const override {
    if (const Violation broken = subject.checker.take(step_)) RC_FAIL(*broken);
    subject.reached.insert(branch_of(model.state(), step_, subject));
  }

  void show(std::ostream& out) const override { out << scenario::args_text(Scenario{{}, {step_}}); }

 private:
  Step step_;
};

void run_machine(int first_level, int last_level) {
  const ApiLevel api{*rc::gen::resize(100, rc::gen::inRange(first_level, last_level + 1))};
  Subject subject{LawChecker(api, *drawn(gen::shared_user_system))};
  const PackageManager initial = subject.checker.model();
  const auto commands = *rc::gen::scale(
      0.4, rc::state::gen::commands(initial, rc::state::gen::execOneOfWithArgs<LawfulStep>()));
  rc::state::runAll(commands, initial, subject);
  for (const std::string& branch : subject.reached) RC_CLASSIFY(!branch.empty(), branch);
}

// One for each rule of joining.
RC_GTEST_PROP(SharedUserMachine, KeepsItsLawsOnApi28And29, ()) { run_machine(28, 29); }
RC_GTEST_PROP(SharedUserMachine, KeepsItsLawsOnApi30To33, ()) { run_machine(30, 33); }
RC_GTEST_PROP(SharedUserMachine, KeepsItsLawsOnApi34To36, ()) { run_machine(34, 36); }

// The oracle is the one history that both signings were cut from.
RC_GTEST_PROP(Lineages, MergeIntoTheHistoryThatTheyOverlapIn, ()) {
  const auto cut = [](int first, int last, Capabilities capabilities) {
    const auto key = [](int n) { return *pm::Certificate::from_hex("a" + std::to_string(n)); };
    Apk apk{.certs = {key(last)}};
    for (int n = first; n < last; ++n) apk.lineage.push_back({key(n), capabilities});
    return signing_of(apk);
  };
  const auto between = [](int low, int high) {
    return *rc::gen::resize(100, rc::gen::inRange(low, high + 1));
  };
  const int older_last = between(1, 5);
  const int older_first = between(0, older_last - 1);
  const int newer_last = between(older_last + 1, 9);
  const int newer_first = between(0, newer_last - 1);
  const SigningDetails older = cut(older_first, older_last, kAuth);
  const SigningDetails newer = cut(newer_first, newer_last, kAuth);
  const bool overlap = newer_first <= older_last;
  RC_CLASSIFY(overlap);

  const SigningDetails whole = cut(std::min(older_first, newer_first), newer_last, kAuth);
  const MergeRule rule = MergeRule::kRestrictedCapability;
  RC_ASSERT(has_common_ancestor(older, newer) == overlap);
  RC_ASSERT((merge_lineage(older, newer, rule) == (overlap ? whole : older)));
  RC_ASSERT((merge_lineage(newer, older, rule) == (overlap ? whole : newer)));
}

}  // namespace
}  // namespace uidspec::shared_users
