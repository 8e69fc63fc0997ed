#include "confirm/confirm.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "confirm/report_text.h"
#include "confirm/sections.h"
#include "protocol/levels.h"
#include "protocol/printable.h"

namespace uidspec {
namespace {

tl::expected<ApiLevel, std::string> level_of(std::string_view text, const BugReport& report,
                                             std::optional<ApiLevel> given) {
  // `report.api` is empty for a level that the model does not cover, too.
  const std::optional<int> stated = report.api ? report.api->value : stated_api(text);
  if (stated && (*stated < kFirstApi.value || (*stated > kLastApi.value && !given))) {
    return tl::unexpected<std::string>(fmt::format(
        "the report is from API {}, and uidspec covers API {}", *stated, to_string(Levels{})));
  }
  if (given) return *given;
  if (report.api) return *report.api;
  return tl::unexpected<std::string>("the report does not state its API level; give it with --api");
}

// From "== dumpstate: 2020-01-08 15:30:07", the time as logcat prints it.
std::string_view start_time(std::string_view text) {
  constexpr std::string_view kExample = "01-08 15:30:07";
  if (!take_through(text, "== dumpstate: ") || !take_id(text) || text.size() <= kExample.size()) {
    return {};
  }
  return text.substr(1, kExample.size());
}

}  // namespace

tl::expected<Facts, std::string> confirm_report(std::string_view text,
                                                std::optional<ApiLevel> api) {
  if (text.starts_with("PK\3\4")) {
    return tl::unexpected<std::string>(
        "this is a zip archive; give the report in it, as in: "
        "unzip -p bugreport.zip 'bugreport*.txt' | uidspec confirm -");
  }
  const std::optional<BugReport> report = split_bug_report(text);
  if (!report)
    return tl::unexpected<std::string>("this is no bug report; `adb bugreport` writes one");
  const auto level = level_of(text, *report, api);
  if (!level) return tl::unexpected<std::string>(level.error());

  Facts facts(*level);
  const ListedProcesses listed(*report, facts);
  confirm_process_records(*report, listed, facts);
  confirm_logs(*report, start_time(text), listed, facts);
  confirm_packages(*report, facts);
  for (const auto& [name, kind] : facts.kinds()) {
    if (kind.passed > 0 || !kind.failures.empty()) return facts;
  }
  std::string reason =
      "nothing was checked; the report states no fact about a uid in two ways, as `dumpsys "
      "activity`, `dumpsys package`, `ps` and logcat do in a whole one";
  for (const std::string& section : facts.unread()) reason += "; not read: " + section;
  return tl::unexpected<std::string>(reason);
}

std::size_t count_failures(const Facts& facts) {
  std::size_t count = 0;
  for (const auto& [name, kind] : facts.kinds()) count += kind.failures.size();
  return count;
}

std::string confirmation_report(const Facts& facts, std::size_t shown) {
  constexpr std::size_t kLongestLine = 300;
  const auto row = [](std::string_view name, auto passed, auto failed, auto skipped) {
    return fmt::format("{:<32}{:>8}{:>8}{:>8}\n", name, passed, failed, skipped);
  };
  std::string out;
  std::string table = row("facts", "passed", "failed", "skipped");
  std::size_t passed = 0;
  std::size_t skipped = 0;
  for (const auto& [name, kind] : facts.kinds()) {
    const std::size_t failed = kind.failures.size();
    table += row(name, kind.passed, failed, kind.skipped);
    passed += kind.passed;
    skipped += kind.skipped;
    if (failed == 0) continue;
    out += fmt::format("FAIL {} ({})\n", name, count_of(failed, "fact"));
    for (std::size_t i = 0; i < std::min(failed, shown); ++i) {
      out += fmt::format("  {}\n", printable(kind.failures[i], kLongestLine));
    }
    if (failed > shown) out += fmt::format("  and {} more; --show N lists them\n", failed - shown);
    out += '\n';
  }
  out += table + '\n';
  if (const auto ids = facts.vendor_ids(); !ids.empty()) {
    out += printable(fmt::format("The vendor's own ids: {}", fmt::join(ids, ", "))) + '\n';
  }
  for (const std::string& section : facts.unread()) {
    out += fmt::format("Not read: {}\n", printable(section, kLongestLine));
  }
  const std::size_t failed = count_failures(facts);
  return out + fmt::format("The report {} API {}: {} passed, {} failed, {} skipped\n",
                           failed == 0 ? "conforms to" : "FAILS as", facts.api().value, passed,
                           failed, skipped);
}

}  // namespace uidspec
