#include "cli/diff_summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "protocol/printable.h"
#include "reports/wording.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

std::string table_of_ops(const DiffResults& results) {
  std::size_t width = 0;
  for (const DiffResults::OfOp& row : results.ops) width = std::max(width, row.op->name.size());
  const auto line = [&](const auto&... cells) {
    return fmt::format(fmt::runtime("{1:<{0}} {2:>10} {3:>10} {4:>9} {5:>9} {6:>9}\n"), width,
                       cells...);
  };
  std::string out = line("op", "inputs", "compared", "failed", "known", "restarts");
  for (const auto& [op, tally, restarts] : results.ops)
    out += line(op->name, tally.all(), tally.compared(), tally.failed, tally.known, restarts);
  return out;
}

std::string lines_on_corpora(const DiffResults& results, const DiffOptions& options) {
  const bool reads_files = std::ranges::any_of(
      results.ops, [](const DiffResults::OfOp& row) { return row.op->file.has_value(); });
  std::string out;
  for (std::size_t i = 0; i < results.corpora.size(); ++i) {
    const auto [tried, read] = results.corpora[i];
    const CorpusFolder& folder = options.corpora[i];
    out += reads_files ? describe_corpus(folder.name, tried, read)
                       : fmt::format("corpus {}: {}, each tried on each op", printable(folder.name),
                                     count_of(tried, "file"));
    if (tried < folder.files.size())
      out += fmt::format("; the run ended before {} more", folder.files.size() - tried);
    out += '\n';
  }
  return out;
}

}  // namespace

std::string summary_of_diff(const DiffResults& results, const DiffOptions& options,
                            const Greeting& adapter, const std::string& saving) {
  const Tally total = results.total();
  std::set<std::pair<std::string_view, std::string_view>> new_kinds;
  for (const Finding& finding : results.findings.all()) {
    if (!finding.is_known) new_kinds.emplace(finding.op, finding.kind);
  }
  const double seconds = results.took.count();
  std::string out = "\n" + table_of_ops(results) + lines_on_corpora(results, options);
  out += fmt::format("{:.0f} s: {} in all{}{}\n", seconds, count_of(total.all(), "input"),
                     seconds < 120 ? "" : ", in " + describe_duration(seconds), saving);
  out += summary_of_findings(results.findings, results.counts, results.known);
  out += fmt::format("{}: {}; {} of difference{}", printable(adapter.name, 80), summary(total),
                     count_of(new_kinds.size(), options.known.empty() ? "kind" : "new kind"),
                     extent(total, total.all() + results.left_out, "input", adapter));
  return out + (interrupted() ? "; interrupted\n" : "\n");
}

}  // namespace uidspec
