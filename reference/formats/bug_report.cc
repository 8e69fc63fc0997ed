// dumpstate frames each command's output, and dumpsys each service's:
//
//   ------ TITLE (COMMAND) ------                  DUMP OF SERVICE [PRIORITY ]NAME:
//   ...                                            ...
//   ------ 0.1s was the duration of 'TITLE' ------   --------- 0.1s was the duration of dumpsys
//   NAME
#include "uidspec/formats/bug_report.h"

#include <algorithm>

#include "formats/bytes.h"
#include "formats/lines.h"

namespace uidspec {
namespace {

// The source of the section that `line` heads.
std::optional<std::string> section_source(std::string_view line) {
  if (take_prefix(line, "DUMP OF SERVICE ") && line.ends_with(':')) {
    line.remove_suffix(1);
    return "dumpsys " + std::string(line.substr(line.rfind(' ') + 1));
  }
  constexpr std::string_view kClosing = ") ------";
  const std::size_t open = line.find(" (");
  if (!line.starts_with("------ ") || !line.ends_with(kClosing) || open == std::string_view::npos) {
    return std::nullopt;
  }
  line.remove_suffix(kClosing.size());
  return std::string(line.substr(open + 2));
}

bool ends_section(std::string_view line) {
  return (line.starts_with("------") && contains_text(line, " was the duration of ")) ||
         (line.starts_with("------ ") && line.ends_with(" ------")) ||
         (line.size() > 50 && (is_made_of(line, "-") || is_made_of(line, "=")));
}

std::optional<ApiLevel> reported_api(std::string_view line) {
  if (!take_prefix(line, "[ro.build.version.sdk]: [") &&
      !take_prefix(line, "Android SDK version: ")) {
    return std::nullopt;
  }
  const ApiLevel api{parse_whole<int>(line.substr(0, line.find(']')), 10).value_or(0)};
  if (api < kFirstApi || api > kLastApi) return std::nullopt;
  return api;
}

}  // namespace

std::optional<BugReport> split_bug_report(std::string_view bytes) {
  const Result<std::string> text = to_plain_text(bytes, StrayBytes::kKeep);
  if (!text) return std::nullopt;
  BugReport report;
  bool has_banner = false;
  bool is_in_section = false;
  std::size_t number = 1;
  for (std::string_view rest = *text; !rest.empty(); ++number) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    const std::string_view with_end = rest.substr(0, line.size() + 1);
    rest.remove_prefix(with_end.size());
    const std::string_view trimmed = line.substr(0, line.find_last_not_of(kWhiteSpace) + 1);
    has_banner = has_banner || (report.sections.empty() && line.starts_with("== dumpstate: "));
    if (!report.api) report.api = reported_api(trimmed);
    if (std::optional<std::string> source = section_source(trimmed)) {
      report.sections.push_back({std::move(*source), number, ""});
      is_in_section = true;
    } else if (ends_section(trimmed)) {
      is_in_section = false;
    } else if (is_in_section) {
      report.sections.back().text += with_end;
    }
  }
  if (!has_banner && report.sections.size() < 2) return std::nullopt;
  return report;
}

}  // namespace uidspec
