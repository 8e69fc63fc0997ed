#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "protocol/printable.h"
#include "reports/reports.h"
#include "reports/wording.h"
#include "system/fatal.h"

namespace uidspec {
namespace {

// Unless more is asked for, groups are shown in full until they have taken this many lines, a few
// more get two lines each, and the rest are counted.
constexpr std::ptrdiff_t kLinesInFull = 14;
constexpr std::size_t kBriefGroups = 4;
constexpr std::size_t kBriefSymptoms = 3;
constexpr std::size_t kTableRowsBesideFailures = 5;

// A failure and one of its differences.
using Example = std::pair<const Failure*, const Difference*>;

// One example of each symptom that the group has and that is not `seen` yet.
std::vector<Example> unlike_examples(const FailureGroup& group, std::set<std::string>& seen) {
  std::vector<Example> examples;
  for (const Failure* failure : group.members) {
    for (const Difference& difference : failure->differences) {
      if (seen.insert(difference.symptom).second) examples.emplace_back(failure, &difference);
    }
  }
  return examples;
}

std::string one_line(const Example& example) {
  const auto [failure, difference] = example;
  const auto cut = [](const std::string& text) {
    return printable(text.substr(0, text.find('\n')), 70);
  };
  const Case& item = *failure->item;
  const bool is_short = item.args_text.size() <= 60 && !item.op->file;
  return fmt::format("{}{}{}: expected {}, actual {}\n",
                     printable(is_short ? item.args_text : item.id, 120),
                     difference->place.empty() ? "" : " at ", cut(difference->place),
                     cut(difference->expected), cut(difference->actual));
}

std::string heading(const FailureGroup& group) {
  const Failure& first = *group.members.front();
  const bool only_quirks = !first.is_fault && first.item->tier() == Tier::kQuirk;
  return fmt::format("FAIL {}: {} ({} in {}{})\n", group.op->name, group.kind,
                     count_of(group.checks, "check"), count_of(group.members.size(), "case"),
                     only_quirks ? ", all quirks" : "");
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
      const Failure* first = groups[shown].members.front();
      out_ +=
          heading(groups[shown]) + "  such as " + one_line({first, &first->differences.front()});
    }
    std::size_t cases = 0;
    for (std::size_t i = shown; i < groups.size(); ++i) cases += groups[i].members.size();
    if (cases > 0)
      out_ += fmt::format("And {} with {}. ", count_of(groups.size() - shown, "more group"),
                          count_of(cases, "case"));
    if (shown > in_full) out_ += "--show 1 gives every group in full.\n\n";
    return std::move(out_);
  }

 private:
  void write_in_full(const FailureGroup& group) {
    out_ += heading(group);
    std::set<std::string> symptoms;
    // Those that show something new come first.
    std::vector<const Failure*> members;
    for (const Example& example : unlike_examples(group, symptoms)) {
      if (members.empty() || members.back() != example.first) members.push_back(example.first);
    }
    const std::size_t wanted = std::min(options_.examples.value_or(1), group.members.size());
    const std::set<const Failure*> unlike(members.begin(), members.end());
    std::ranges::copy_if(group.members, std::back_inserter(members),
                         [&](const Failure* failure) { return !unlike.contains(failure); });

    symptoms.clear();
    for (std::size_t i = 0; i < wanted; ++i) {
      write_failure(*members[i]);
      for (const Difference& difference : members[i]->differences)
        symptoms.insert(difference.symptom);
    }
    const std::vector<Example> others = unlike_examples(group, symptoms);
    std::set<const Failure*> shown(members.data(), members.data() + wanted);
    for (std::size_t i = 0; wanted > 0 && i < std::min(others.size(), kBriefSymptoms); ++i) {
      out_ += "  also " + one_line(others[i]);
      shown.insert(others[i].first);
    }
    if (shown.size() < members.size()) {
      out_ += fmt::format("  and {} more; --show N, --html and --json list them\n",
                          members.size() - shown.size());
    }
    out_ += '\n';
  }

  void write_failure(Failure failure) {
    if (!failure.log.empty() && !logs_.insert(failure.log).second) failure.log = "(as above)";
    out_ += failure.text("  ", options_.commands(failure));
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
  if (status != kExitConforms)
    return sum.asked() == 0 ? "was not checked at all" : "was checked only in part";
  if (sum.known > 0) return "has only known failures";
  if (sum.checked() == 0) return "did not crash, but no answer was compared";
  if (sum.skipped > 0) return "passes what it answered";
  const bool is_partial = !results.adapter.fields.empty() || results.checks_skipped_by_tag > 0;
  return is_partial ? "conforms where it was checked" : "conforms";
}

}  // namespace

std::string text_report(const Results& results, const TextOptions& options) {
  const std::vector<FailureGroup> groups = results.groups(/*known=*/false);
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

std::string diff_summary(const DiffResults& results, const Greeting& adapter, Seconds took,
                         bool was_interrupted) {
  std::string out = "\n";
  for (const auto& [key, kind] : results.findings.kinds()) {
    out += fmt::format("{}: {} ({}, {} shown)\n", key.first, key.second,
                       count_of(kind.inputs, "time"), kind.shown);
  }
  out +=
      fmt::format("{}: {}; {} of difference{}", printable(adapter.name, 80), summary(results.tally),
                  count_of(results.findings.kinds().size(), "kind"),
                  extent(results.tally, results.tally.all() + results.left_out, "input", adapter));
  if (took >= std::chrono::minutes(1)) out += fmt::format("; {:.0f} min", took.count() / 60);
  return out + (was_interrupted ? "; interrupted\n" : "\n");
}

}  // namespace uidspec
