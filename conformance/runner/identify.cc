#include "runner/identify.h"

#include <fmt/format.h>

#include <tuple>

#include "ops/registry.h"
#include "runner/check.h"

namespace uidspec {
namespace {

// Without this, a port of Android 9 would also match every level too old to have its ops.
LevelSet levels_answered_too_early(Adapter& adapter, const Judge& judge, const Op& op,
                                   Levels wanted) {
  LevelSet levels;
  // An op of a single level is one that the model knows for no other, not one that is new.
  if (op.levels.first == op.levels.last) return levels;
  gen::Random simplest(0, 0);
  const Wish wish{ApiLevel{op.levels.first}, judge.takes(op), adapter.greeting().skip_tags};
  auto probe = derive_case(op, op.generate(simplest, wish), op.levels.first);
  if (!probe || !judge.is_taken(*probe)) return levels;
  const auto item = std::make_shared<const Case>(std::move(*probe));
  for (int api = wanted.first; api <= wanted.last && api < op.levels.first; ++api) {
    const Outcome outcome = adapter.ask({item, api});
    levels[api] = outcome.answered() && outcome.answer.kind == item->expect.kind;
  }
  return levels;
}

void judge_levels(Identity& identity, Levels wanted) {
  std::tuple<std::size_t, double> least;
  for (int api = wanted.first; api <= wanted.last; ++api) {
    Tally sum;
    std::size_t too_early = 0;
    for (auto& [name, levels] : identity.ops) {
      const Tally& tally = identity.results.ops.at(name).by_level.at(api);
      levels.matches[api] = tally.passed > 0 && tally.failed + tally.not_run == 0;
      too_early += levels.too_early[api];
      sum += tally;
    }
    if (sum.checked() == 0) continue;
    const std::size_t wrong = sum.failed + sum.not_run;
    identity.matches[api] = wrong + too_early == 0;
    const std::tuple distance{too_early,
                              static_cast<double>(wrong) / static_cast<double>(sum.checked())};
    if (!identity.matches[api] && (!identity.nearest || distance < least)) {
      identity.nearest = api;
      least = distance;
    }
  }
}

}  // namespace

Identity identify(Adapter& adapter, const Selection& selection) {
  CaseStream cases({});
  Identity identity{check_cases(cases, adapter, {}, {.selection = selection, .identifies = true})};
  const Judge judge = selection.judge(adapter.greeting());
  for (const auto& [name, op] : identity.results.ops) {
    if (op.total().checked() + op.total().not_run == 0) continue;
    identity.ops[name].too_early =
        levels_answered_too_early(adapter, judge, *find_op(name), selection.levels);
  }
  if (!identity.results.interrupted) judge_levels(identity, selection.levels);
  return identity;
}

}  // namespace uidspec
