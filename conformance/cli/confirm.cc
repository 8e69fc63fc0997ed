#include "confirm/confirm.h"

#include <fmt/format.h>

#include <set>

#include "cli/commands.h"
#include "cli/common.h"
#include "protocol/printable.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/files.h"

namespace uidspec {
namespace {

// Adds the cases that the file lacks, so that one file can gather those of several reports.
void save_new_cases(const std::string& path, const std::vector<std::string>& cases) {
  const std::string old = file_exists(path) && !is_stream(path) ? read_file(path) : "";
  std::set<std::string, std::less<>> saved;
  for (LineReader lines(path, old); const auto line = lines.next();) {
    if (!line->empty() && !line->starts_with('{')) {
      throw Fatal(lines.place() + ": this is no case, so nothing is added to the file");
    }
    saved.emplace(*line);
  }
  std::string text = old.empty() || old.ends_with('\n') ? "" : "\n";
  std::size_t count = 0;
  for (const std::string& line : cases) {
    if (saved.contains(line)) continue;
    text += line + '\n';
    ++count;
  }
  append_to_file(path, text);
  note(fmt::format("{} added to {}", count_of(count, "case"), path));
}

}  // namespace

int confirm_command(const Options& options) {
  constexpr int kFailuresShown = 5;
  constexpr std::size_t kLargestReport = std::size_t{1} << 30;
  if (options.api && options.api->first != options.api->last) {
    throw Fatal("--api: a report is from one level, so give one");
  }
  if (!options.save.empty()) require_writable(options.save);
  const auto api = options.api ? std::optional(ApiLevel{options.api->first}) : std::nullopt;
  const std::string name = options.value == "-" ? "standard input" : options.value;
  const std::string text = read_operand(options.value, kLargestReport);
  if (text.size() > kLargestReport) throw Fatal(name + ": a report may have up to 1 GiB");
  const auto facts = confirm_report(text, api);
  if (!facts) throw Fatal(name + ": " + facts.error());
  if (!options.save.empty()) save_new_cases(options.save, facts->case_lines());
  print(confirmation_report(*facts, options.show.value_or(kFailuresShown)));
  return count_failures(*facts) == 0 ? kExitConforms : kExitDiffers;
}

}  // namespace uidspec
