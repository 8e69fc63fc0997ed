#include <fmt/format.h>
#include <fmt/ranges.h>

#include "process/fatal.h"
#include "protocol/printable.h"
#include "reports/reports.h"

namespace uidspec {
namespace {

constexpr std::size_t kKindsShownPerOp = 6;
constexpr std::size_t kComplaintsShown = 10;
constexpr std::size_t kMissingOpsShown = 5;

std::string failure_groups_text(const Results& results, std::size_t examples) {
  std::string out;
  std::map<const Op*, std::size_t> kinds;
  for (const FailureGroup& group : results.groups(/*known=*/false)) {
    out += fmt::format("FAIL {}: {} ({} in {})\n", group.op->name, group.kind,
                       count_of(group.checks, "check"), count_of(group.members.size(), "case"));
    if (++kinds[group.op] > kKindsShownPerOp) continue;
    const std::size_t shown = std::min(examples, group.members.size());
    for (std::size_t i = 0; i < shown; ++i) out += group.members[i]->text("  ");
    if (shown < group.members.size()) {
      out += fmt::format("  and {} more; --show N, --html and --json list them\n",
                         group.members.size() - shown);
    }
    out += '\n';
  }
  return out;
}

std::string op_table(const Results& results) {
  if (results.ops.empty()) return "";
  std::size_t width = 0;
  for (const auto& op : results.ops) width = std::max(width, op.first.size());
  const auto row = [&](const auto&... cells) {
    return fmt::format(fmt::runtime("{1:<{0}}  {2:<7} {3:>7} {4:>7} {5:>7} {6:>7}\n"), width,
                       cells...);
  };
  std::string out = row("op", "API", "passed", "failed", "known", "skipped");
  for (const auto& [name, op] : results.ops) {
    LevelSet levels;
    for (std::size_t api = 0; api < op.by_level.size(); ++api) {
      levels[api] = op.by_level[api].checked() > 0;
    }
    const Tally sum = op.total();
    out += row(name, to_string(levels), sum.passed, sum.failed, sum.known, sum.skipped);
  }
  return out + "\n";
}

}  // namespace

std::vector<std::string> remarks(const Results& results) {
  std::vector<std::string> lines;
  if (!results.unimplemented.empty()) {
    std::size_t cases = 0;
    std::vector<std::string_view> names;
    for (const auto& [name, count] : results.unimplemented) {
      cases += count;
      names.push_back(name);
    }
    const std::string ops = count_of(names.size(), "op");
    if (names.size() > kMissingOpsShown) {
      names.resize(kMissingOpsShown);
      names.back() = "and more; --json lists them";
    }
    lines.push_back(fmt::format("Not implemented: {} with {}: {}", ops, count_of(cases, "case"),
                                fmt::join(names, ", ")));
  }
  if (results.cases_on_other_levels > 0) {
    lines.push_back(fmt::format("Left out: {} for other API levels",
                                count_of(results.cases_on_other_levels, "case")));
  }
  for (const auto& [tag, count] : results.cases_skipped_by_tag) {
    lines.push_back(fmt::format("Left out: {} tagged {}", count_of(count, "case"), printable(tag)));
  }
  for (const auto& [name, op] : results.ops) {
    if (const std::size_t skipped = op.total().skipped; skipped > 0) {
      lines.push_back(fmt::format("Skipped by the adapter: {} of {} ({})",
                                  count_of(skipped, "check"), name,
                                  printable(op.skip_reason, 100)));
    }
  }
  for (const auto& [reason, count] : results.not_run_reasons) {
    lines.push_back(
        fmt::format("NOT RUN: {}, because {}", count_of(count, "check"), printable(reason)));
  }
  if (results.restarts > 0) {
    lines.push_back("The adapter was restarted " + count_of(results.restarts, "time"));
  }
  for (std::size_t i = 0; i < std::min(results.complaints.size(), kComplaintsShown); ++i) {
    lines.push_back("FAIL " + printable(results.complaints[i]));
  }
  if (results.complaints.size() > kComplaintsShown) {
    lines.push_back(fmt::format("and {} more; --json lists them",
                                results.complaints.size() - kComplaintsShown));
  }
  if (results.interrupted) lines.emplace_back("INTERRUPTED: the remaining cases were not run");
  if (!results.bad_case.empty()) lines.push_back("STOPPED at " + printable(results.bad_case));
  return lines;
}

std::string count_of(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string summary(const Tally& tally) {
  std::string text =
      fmt::format("{} passed, {} failed, {} skipped", tally.passed, tally.failed, tally.skipped);
  if (tally.known > 0) text += ", " + count_of(tally.known, "known failure");
  if (tally.not_run > 0) text += fmt::format(", {} not run", tally.not_run);
  return text;
}

std::string text_report(const Results& results, std::size_t examples) {
  std::string out = failure_groups_text(results, examples) + op_table(results);
  for (const std::string& line : remarks(results)) out += line + "\n";
  const int status = results.exit_status();
  const Tally sum = results.total();
  const char* verdict = status == kExitConforms
                            ? (sum.known > 0 ? "has only known failures" : "conforms")
                        : status == kExitDiffers ? "FAILS"
                        : sum.checked() == 0     ? "was not checked at all"
                                                 : "was checked only in part";
  out += fmt::format("{} {}: {}", printable(results.adapter.name, 80), verdict, summary(sum));
  if (const std::size_t count = results.complaints.size(); count > 0) {
    out += fmt::format("; {} about known failures or --require", count_of(count, "complaint"));
  }
  return out + "\n";
}

}  // namespace uidspec
