#include "runner/diff.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <random>
#include <set>

#include "cli/commands.h"
#include "cli/common.h"
#include "cli/diff_summary.h"
#include "protocol/printable.h"
#include "runner/case_stream.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

constexpr std::uint64_t kDefaultDiffCount = 20000;
// A run of hours must not lose its findings to a closed terminal.
constexpr const char* kOvernightFindings = "uidspec-findings.jsonl";

std::vector<std::string> list_corpus(const std::vector<std::string>& folders) {
  std::vector<std::string> files;
  for (const std::string& folder : folders) {
    const std::size_t before = files.size();
    try {
      for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (entry.is_regular_file()) files.push_back(entry.path().string());
      }
    } catch (const std::filesystem::filesystem_error& problem) {
      throw Fatal(fmt::format("cannot read the corpus {}: {}", folder, problem.code().message()));
    }
    if (files.size() == before) throw Fatal("the corpus " + folder + " holds no files");
  }
  std::ranges::sort(files);
  return files;
}

// Adds cases to a file as they are found, keeping those that it holds already.
class CaseSaver {
 public:
  explicit CaseSaver(std::string path) : path_(std::move(path)) {
    if (path_.empty()) return;
    require_writable(path_);
    if (!file_exists(path_)) return;
    for (CaseStream cases({path_}); const auto item = cases.next();) ids_.insert(item->id);
    // What is added is UTF-8, and starts a line.
    std::string text = read_text_file(path_);
    if (!text.empty() && !text.ends_with('\n')) text += '\n';
    if (text != read_file(path_)) write_file(path_, text);
  }

  void save(const Case& item) {
    if (!path_.empty() && ids_.insert(item.id).second)
      append_to_file(path_, case_line(item) + "\n");
  }

 private:
  std::string path_;
  std::set<std::string> ids_;
};

// Generated inputs have the tags that the built-in cases have.
void warn_of_unknown_tags(const std::vector<std::string>& skip_tags) {
  std::set<std::string> tags;
  for (const Tier tier : {Tier::kQuirk, Tier::kStrict, Tier::kUnspecified})
    tags.emplace(tag_of(tier));
  const auto all_known = [&] {
    return std::ranges::all_of(skip_tags,
                               [&](const std::string& tag) { return tags.contains(tag); });
  };
  for (CaseStream cases({}); !all_known();) {
    const std::optional<Case> item = cases.next();
    if (!item) return warn_of_unused_tags(skip_tags, tags);
    tags.insert(item->tags.begin(), item->tags.end());
  }
}

}  // namespace

int diff_command(const Options& options) {
  DiffOptions diff{.selection = selection_of(options),
                   .seed = options.seed ? *options.seed : std::random_device()(),
                   .count = options.count,
                   .corpus_files = list_corpus(options.corpora)};
  if (options.seconds && options.hours) throw Fatal("give --seconds or --hours, not both");
  if (options.seconds || options.hours)
    diff.duration = Seconds(options.seconds.value_or(options.hours.value_or(0) * 3600));
  if (!diff.count && !diff.duration) diff.count = kDefaultDiffCount;

  Options replay = options;
  const std::string save =
      options.save.empty() && options.hours ? kOvernightFindings : options.save;
  replay.case_files = {save};
  CaseSaver saver(save);
  if (!options.save.empty()) append_to_file(save, "");
  Adapter adapter(adapter_options(options, std::nullopt));
  warn_of_unknown_tags(diff.selection.for_adapter(adapter.greeting()).skip_tags);
  print(fmt::format("seed {}\n", diff.seed));
  const DiffResults results = run_diff(adapter, diff, [&](const Failure& failure) {
    // Shown first, so that a full disk does not lose it.
    const std::string text = failure.text(
        "  ", save.empty() ? std::vector<Failure::Detail>{} : commands_for(failure, replay));
    print(fmt::format("\nFAIL {}: {}\n{}", failure.item->op->name, failure.kind(), text));
    saver.save(*failure.item);
  });

  const bool differs = results.tally.failed > 0;
  if (differs) {
    print(save.empty() ? "\nWith --save FILE, the findings are kept as cases to rerun and to "
                         "extract files from.\n"
                       : "\nThe findings are saved in " + printable(save) + ".\n");
  }
  print(summary_of_diff(results, adapter.greeting(), Clock::now() - diff.start, interrupted()));
  if (!adapter.given_up().empty() && !interrupted()) note("stopped early: " + adapter.given_up());
  if (differs) return kExitDiffers;
  if (interrupted()) return kExitInterrupted;
  if (results.tally.asked() == 0) throw Fatal("nothing was checked");
  return kExitConforms;
}

}  // namespace uidspec
