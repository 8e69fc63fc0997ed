#include "runner/identify.h"

#include <fmt/format.h>

#include <tuple>

#include "ops/printable.h"
#include "ops/registry.h"
#include "runner/check.h"
#include "runner/reports.h"

namespace uidspec {
namespace {

// Without this, a port of Android 9 would also match every level too old to have its ops.
LevelSet levels_answered_too_early(Adapter& adapter, const Op& op, Levels wanted) {
  LevelSet levels;
  // An op of a single level is one that the model knows for no other, not one that is new.
  if (op.levels.first == op.levels.last) return levels;
  gen::Random plainest(0, 0);
  auto probe = derive_case(op, op.generate(plainest, ApiLevel{op.levels.first}), op.levels.first);
  if (!probe) return levels;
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

std::string obstacles_text(const Identity& identity, int api) {
  std::string out = fmt::format("\nThe nearest {}level is API {}. In its way:\n",
                                identity.matches.any() ? "other " : "", api);
  for (const auto& [name, levels] : identity.ops) {
    if (levels.too_early[api]) out += fmt::format("  {}: API {} does not have it\n", name, api);
  }
  for (const FailureGroup& group : identity.results.groups(/*known=*/false)) {
    const auto on_level = [api](const Failure* failure) { return failure->levels[api]; };
    const auto example = std::ranges::find_if(group.members, on_level);
    if (example == group.members.end()) continue;
    out += fmt::format("  {}: {} ({} cases), such as\n{}", group.op->name, group.kind,
                       std::ranges::count_if(group.members, on_level), (*example)->text("    "));
  }
  return out;
}

std::string levels_or_none(const LevelSet& levels) {
  return levels.any() ? "API " + to_string(levels) : "no level";
}

}  // namespace

Identity identify(Adapter& adapter, const Selection& selection) {
  CaseStream cases({});
  KnownFailures none;
  Identity identity{
      check_cases(cases, adapter, none, {.selection = selection, .beyond_greeting = true})};
  for (const auto& [name, op] : identity.results.ops) {
    if (op.total().checked() == 0) continue;
    identity.ops[name].too_early =
        levels_answered_too_early(adapter, *find_op(name), selection.levels);
  }
  if (!identity.results.interrupted) judge_levels(identity, selection.levels);
  return identity;
}

std::string identity_text(const Identity& identity) {
  std::size_t width = 0;
  for (const auto& op : identity.ops) width = std::max(width, op.first.size());
  std::string out;
  for (const auto& [name, levels] : identity.ops) {
    out += fmt::format("{:<{}}  {}\n", name, width, levels_or_none(levels.matches));
  }
  if (identity.nearest) out += obstacles_text(identity, *identity.nearest);
  out += '\n';
  for (const std::string& line : remarks(identity.results)) out += line + "\n";
  return out + fmt::format("{} behaves like {}\n", printable(identity.results.adapter.name, 80),
                           levels_or_none(identity.matches));
}

std::string identity_json(const Identity& identity) {
  Json report{{"format", 1},
              {"adapter", identity.results.adapter.name},
              {"matches", ranges_json(identity.matches)},
              {"ops", Json::object()},
              {"nearest", nullptr}};
  for (const auto& [name, levels] : identity.ops) {
    report["ops"][std::string(name)] = ranges_json(levels.matches);
  }
  if (const auto api = identity.nearest) {
    Json& nearest =
        report["nearest"] = {{"api", *api}, {"lacks", Json::array()}, {"failures", Json::array()}};
    for (const auto& [name, levels] : identity.ops) {
      if (levels.too_early[*api]) nearest["lacks"].push_back(name);
    }
    for (const Failure& failure : identity.results.failures) {
      if (failure.levels[*api]) nearest["failures"].push_back(failure.to_json());
    }
  }
  return dump_json(report) + "\n";
}

}  // namespace uidspec
