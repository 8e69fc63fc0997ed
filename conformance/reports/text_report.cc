#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "protocol/printable.h"
#include "reports/groups.h"
#include "reports/reports.h"
#include "reports/wording.h"
#include "system/fatal.h"

namespace uidspec {
namespace {

// Unless more is asked for, groups are shown in full until they have taken this many lines, a few
// more get two lines each, and the rest are counted.
constexpr std::ptrdiff_t kLinesInFull = 14;
constexpr std::size_t kBriefGroups = 6;
constexpr std::size_t kTableRowsBesideFailures = 5;

std::string one_line(const FailureGroup::Example& example) {
  const Failure* failure = example.failure;
  const Difference difference = failure->readable(*example.difference);
  const auto cut = [](const std::string& text) {
    return printable(text.substr(0, text.find('\n')), 70);
  };
  // Two long values are shown from shortly before they differ.
  const auto same = std::ranges::mismatch(difference.expected, difference.actual).in1 -
                    difference.expected.begin();
  const auto telling_part = [&](const std::string& text) {
    std::size_t start = same > 40 ? same - 20 : 0;
    while (start > 0 && (text[start] & 0xc0) == 0x80) --start;  // To the start of a character.
    return (start > 0 ? "..." : "") + cut(text.substr(start));
  };
  const Case& item = *failure->item;
  const bool is_short = item.args_text.size() <= 60 && !item.op->file;
  return fmt::format("{}{}{}: expected {}, actual {}\n",
                     printable(is_short ? item.args_text : item.id, 120),
                     difference.place.empty() ? "" : " at ", cut(difference.place),
                     telling_part(difference.expected), telling_part(difference.actual));
}

std::string heading(const FailureGroup& group) {
  const Failure& first = group.first();
  const char* tier = "";
  if (first.tier == Tier::kQuirk && !first.is_fault) tier = ", all quirks";
  if (first.tier == Tier::kStrict) {
    tier = first.is_fault ? ", all on strict inputs; --skip-tag strict declines them"
                          : ", all on strict inputs";
  }
  return fmt::format("FAIL {}: {} ({} in {}{})\n", group.op->name, group.title,
                     count_of(group.checks, "check"), count_of(group.examples.size(), "case"),
                     tier);
}

class FailureWriter {
 public:
  explicit FailureWriter(const TextOptions& options) : options_(options) {}

  std::string write(const std::vector<FailureGroup>& groups) {
    std::size_t shown = 0;
    while (shown < groups.size() &&
           (options_.examples || std::ranges::count(out_, '\n') < kLinesInFull)) {
      write_in_full(groups[shown++]);
    }
    const std::size_t in_full = shown;
    for (; shown < std::min(groups.size(), in_full + kBriefGroups); ++shown) {
      out_ += heading(groups[shown]) + "  such as " + one_line(groups[shown].examples.front());
    }
    std::set<const Failure*> others;
    for (std::size_t i = shown; i < groups.size(); ++i) {
      for (const FailureGroup::Example& example : groups[i].examples)
        others.insert(example.failure);
    }
    if (!others.empty())
      out_ += fmt::format("And {} with {}. ", count_of(groups.size() - shown, "more group"),
                          count_of(others.size(), "case"));
    if (shown > in_full) out_ += "--show 1 gives every group in full.\n\n";
    return std::move(out_);
  }

 private:
  void write_in_full(const FailureGroup& group) {
    out_ += heading(group);
    const std::size_t wanted = std::min(options_.examples.value_or(1), group.examples.size());
    for (std::size_t i = 0; i < wanted; ++i) {
      Failure failure = group.examples[i].failure->only(*group.examples[i].difference);
      if (!failure.log.empty() && !logs_.insert(failure.log).second) failure.log = "(as above)";
      out_ += failure.text("  ", options_.commands(failure));
    }
    if (wanted < group.examples.size()) {
      out_ += fmt::format("  and {} more; --show N, --html and --json list them\n",
                          group.examples.size() - wanted);
    }
    out_ += '\n';
  }

  const TextOptions& options_;
  std::string out_;
  std::set<std::string> logs_;
};

// With `is_brief`, only the ops with the most failures.
std::string op_table(const Results& results, bool is_brief) {
  std::vector<std::pair<std::string_view, const OpResults*>> rows;
  std::size_t width = 0;
  for (const auto& [name, op] : results.ops) {
    rows.emplace_back(name, &op);
    width = std::max(width, name.size());
  }
  if (rows.empty()) return "";
  std::string rest;
  if (is_brief && rows.size() > kTableRowsBesideFailures + 1) {
    const auto failed = [](const auto& entry) { return entry.second->total().failed; };
    std::ranges::stable_sort(rows, std::greater(), failed);
    const auto failing = static_cast<std::size_t>(std::ranges::count_if(rows, failed));
    const std::size_t kept = std::min(failing, kTableRowsBesideFailures);
    rest = fmt::format("and {}, {} of them with failures\n",
                       count_of(rows.size() - kept, "more op"), failing - kept);
    rows.resize(kept);
  }
  const auto row = [&](const auto&... cells) {
    return fmt::format(fmt::runtime("{1:<{0}}  {2:<7} {3:>7} {4:>7} {5:>7} {6:>7}\n"), width,
                       cells...);
  };
  std::string out = row("op", "API", "passed", "failed", "known", "skipped");
  for (const auto& [name, op] : rows) {
    LevelSet levels;
    for (std::size_t api = 0; api < op->by_level.size(); ++api)
      levels[api] = op->by_level[api].checked() > 0;
    const Tally sum = op->total();
    out += row(name, to_string(levels), sum.passed, sum.failed, sum.known, sum.skipped);
  }
  return out + rest + "\n";
}

const char* verdict(const Results& results) {
  const int status = results.exit_status();
  const Tally sum = results.total();
  if (status == kExitDiffers) return "FAILS";
  if (sum.compared() == 0)
    return sum.asked() == 0 ? "was not checked at all" : "had no answer compared";
  if (status != kExitConforms) return "was checked only in part";
  if (sum.known + sum.not_run > 0) return "has only known failures";
  if (sum.skipped > 0) return "passes what it answered";
  return results.is_partial() ? "conforms where it was checked" : "conforms";
}

}  // namespace

std::string text_report(const Results& results, const TextOptions& options) {
  const std::vector<FailureGroup> groups = groups_by_cause(results, /*known=*/false);
  std::string out = FailureWriter(options).write(groups) +
                    op_table(results, !groups.empty() && !options.examples);
  for (const std::string& line : remarks(results)) out += line + "\n";
  out += fmt::format("{} {}: {}{}", printable(results.adapter.name, 80), verdict(results),
                     summary(results.total()), extent(results));
  if (const std::size_t count = results.complaints.size(); count > 0) {
    out += fmt::format("; {} about known failures or --require", count_of(count, "complaint"));
  }
  return out + "\n";
}

}  // namespace uidspec
