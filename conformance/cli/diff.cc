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
#include "system/files.h"
#include "system/interrupt.h"

namespace uidspec {
namespace {

constexpr std::uint64_t kDefaultDiffCount = 20000;
// A run of hours must not lose its findings to a closed terminal.
constexpr const char* kOvernightFindings = "uidspec-findings.jsonl";

CorpusFolder list_corpus(const std::string& folder) {
  std::vector<std::string> files;
  try {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      if (entry.is_regular_file()) files.push_back(entry.path().string());
    }
  } catch (const std::filesystem::filesystem_error& problem) {
    throw Fatal(fmt::format("cannot read the corpus {}: {}", folder, problem.code().message()));
  }
  if (files.empty()) throw Fatal("the corpus " + folder + " holds no files");
  std::ranges::sort(files);
  return {folder, std::move(files)};
}

std::vector<SavedFinding> read_findings(const std::string& path) {
  const auto folder = std::filesystem::path(path).parent_path();
  auto findings = parse_saved_findings(path, read_text_file(path), [&](const std::string& file) {
    return read_file((folder / file).string());
  });
  if (!findings) throw Fatal(findings.error());
  return std::move(*findings);
}

// Adds findings to a file as they come. One that cannot be written is tried again with the next.
class FindingSaver {
 public:
  // No path means that nothing is saved. Throws Fatal if the file cannot be written.
  explicit FindingSaver(std::string path) : path_(std::move(path)) {
    if (!path_.empty()) require_writable(path_);
  }

  // Those that the file holds. What is added is UTF-8 and starts a line, so the file is made fit.
  std::vector<SavedFinding> open() const {
    if (path_.empty() || is_stream(path_) || !file_exists(path_)) return {};
    std::vector<SavedFinding> findings = read_findings(path_);
    std::string text = read_text_file(path_);
    if (!text.empty() && !text.ends_with('\n')) text += '\n';
    if (text != read_file(path_)) write_file(path_, text);
    return findings;
  }

  void save(const Discovery& discovery) {
    if (path_.empty()) return;
    ++(discovery.is_saved ? old_ : added_);
    if (!discovery.is_saved) unsaved_ += discovery.line + "\n";
    flush();
  }

  // Returns whether all are saved.
  bool flush() {
    try {
      if (!unsaved_.empty()) append_to_file(path_, unsaved_);
      unsaved_.clear();
    } catch (const Fatal& problem) {
      if (problem_ != problem.what()) note(std::string("warning: ") + problem.what());
      problem_ = problem.what();
    }
    return unsaved_.empty();
  }

  const std::string& unsaved() const { return unsaved_; }
  const std::string& problem() const { return problem_; }

  std::string counts() const {
    if (added_ + old_ == 0 || !unsaved_.empty()) return "";
    return fmt::format("; {} added to {}, which had {} of those shown", count_of(added_, "finding"),
                       printable(path_), old_);
  }

 private:
  std::string path_;
  std::string unsaved_;
  std::string problem_;
  std::size_t added_ = 0;
  std::size_t old_ = 0;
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

DiffOptions diff_options(const Options& options) {
  DiffOptions diff{.selection = selection_of(options),
                   .seed = options.seed ? *options.seed : std::random_device()(),
                   .count = options.count};
  if (options.seconds && options.hours) throw Fatal("give --seconds or --hours, not both");
  if (options.seconds || options.hours)
    diff.duration = Seconds(options.seconds.value_or(options.hours.value_or(0) * 3600));
  if (!diff.count && !diff.duration) diff.count = kDefaultDiffCount;
  for (const std::string& folder : options.corpora) diff.corpora.push_back(list_corpus(folder));
  return diff;
}

int status_of_diff(const DiffResults& results, const Adapter& adapter) {
  const Tally total = results.total();
  if (!results.trouble.empty() && !interrupted()) throw Fatal(results.trouble);
  if (!adapter.given_up().empty() && !interrupted()) note("stopped early: " + adapter.given_up());
  if (total.failed > 0) return kExitDiffers;
  if (interrupted()) return kExitInterrupted;
  if (!adapter.given_up().empty()) return kExitUsage;
  if (total.asked() == 0) throw Fatal("nothing was checked");
  if (total.compared() == 0) throw Fatal("no answer was compared, which is no pass");
  return kExitConforms;
}

}  // namespace

int diff_command(const Options& options) {
  DiffOptions diff = diff_options(options);
  const std::string save =
      options.save.empty() && options.hours ? kOvernightFindings : options.save;
  FindingSaver saver(save);
  diff.saved = saver.open();
  // The file is made first, so that the first night can name it for --known too.
  if (!options.save.empty() && !is_stream(save)) append_to_file(save, "");
  if (!options.known_findings.empty()) diff.known = read_findings(options.known_findings);

  Options replay = options;
  replay.case_files = {save};
  const bool can_replay = !save.empty() && !is_stream(save);
  Adapter adapter(adapter_options(options, std::nullopt));
  warn_of_unknown_tags(diff.selection.for_adapter(adapter.greeting()).skip_tags);
  print(fmt::format("seed {}\n", diff.seed));
  const DiffResults results = run_diff(adapter, diff, [&](const Discovery& discovery) {
    const Failure& failure = discovery.failure;
    std::vector<Failure::Detail> more = discovery.more;
    if (can_replay) std::ranges::copy(commands_for(failure, replay), std::back_inserter(more));
    print(fmt::format("\nFAIL {}: {}\n{}", failure.item->op->name,
                      failure.differences.front().symptom, failure.text("  ", more)));
    saver.save(discovery);
  });

  const bool is_all_saved = saver.flush();
  if (!is_all_saved) {
    print("\nThese findings could not be saved:\n" + printable_lines(saver.unsaved()) + "\n");
  } else if (results.total().failed > 0) {
    print(save.empty() ? "\nWith --save FILE, the findings are kept as cases: to rerun, to extract "
                         "files from, and for --known.\n"
                       : "\nThe findings are saved in " + printable(save) + ".\n");
  }
  print(summary_of_diff(results, diff, adapter.greeting(), saver.counts()));
  if (!is_all_saved) throw Fatal(saver.problem());
  return status_of_diff(results, adapter);
}

}  // namespace uidspec
