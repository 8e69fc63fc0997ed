#include <fmt/format.h>

#include <algorithm>

#include "protocol/printable.h"
#include "reports/groups.h"
#include "reports/reports.h"
#include "reports/wording.h"

namespace uidspec {
namespace {

constexpr std::size_t kObstaclesShown = 3;

std::string obstacles_text(const Identity& identity, int api) {
  std::string out = fmt::format("\nThe nearest {}level is API {}. In its way:\n",
                                identity.matches.any() ? "other " : "", api);
  for (const auto& [name, levels] : identity.ops) {
    if (levels.too_early[api]) out += fmt::format("  {}: API {} does not have it\n", name, api);
  }
  std::size_t groups = 0;
  for (const FailureGroup& group : groups_by_cause(identity.results, /*known=*/false)) {
    const auto on_level = [api](const FailureGroup::Example& example) {
      return example.failure->levels[api];
    };
    const auto example = std::ranges::find_if(group.examples, on_level);
    if (example == group.examples.end() || ++groups > kObstaclesShown) continue;
    out += fmt::format("  {}: {} ({}), such as\n{}", group.op->name, group.title,
                       count_of(std::ranges::count_if(group.examples, on_level), "case"),
                       example->failure->only(*example->difference).text("    "));
  }
  if (groups > kObstaclesShown)
    out += fmt::format("  and {}; --json lists them\n",
                       count_of(groups - kObstaclesShown, "more group"));
  return out;
}

std::string levels_or_none(const LevelSet& levels) {
  return levels.any() ? "API " + to_string(levels) : "no level";
}

}  // namespace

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
  return out + fmt::format("{} behaves like {}{}{}\n", printable(identity.results.adapter.name, 80),
                           levels_or_none(identity.matches),
                           identity.results.is_partial() ? " where it was checked" : "",
                           extent(identity.results));
}

std::string identity_json(const Identity& identity) {
  Json report{{"format", 1},
              {"adapter", identity.results.adapter.name},
              {"matches", ranges_json(identity.matches)},
              {"ops", Json::object()},
              {"fields", identity.results.adapter.fields},
              {"takes", identity.results.adapter.takes},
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
