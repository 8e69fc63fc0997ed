#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <random>
#include <set>

#include "cli/commands.h"
#include "cli/common.h"
#include "process/console.h"
#include "process/fatal.h"
#include "process/interrupt.h"
#include "protocol/printable.h"
#include "reports/reports.h"
#include "runner/case_stream.h"
#include "runner/diff.h"

namespace uidspec {
namespace {

constexpr std::uint64_t kDefaultDiffCount = 20000;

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
    std::string text;
    if (file_exists(path_)) {
      for (CaseStream cases({path_}); const auto item = cases.next();) ids_.insert(item->id);
      text = read_file(path_);
    }
    write_file(path_, text.empty() || text.ends_with('\n') ? "" : "\n", /*append=*/true);
  }

  void save(const Case& item) {
    if (path_.empty() || !ids_.insert(item.id).second) return;
    write_file(path_, case_line(item) + "\n", /*append=*/true);
  }

 private:
  std::string path_;
  std::set<std::string> ids_;
};

}  // namespace

int diff_command(const Options& options) {
  DiffOptions diff{.selection = selection_of(options),
                   .seed = options.seed ? *options.seed : std::random_device()(),
                   .count = options.count,
                   .corpus_files = list_corpus(options.corpora)};
  if (options.seconds) diff.duration = Seconds(*options.seconds);
  if (!diff.count && !diff.duration) diff.count = kDefaultDiffCount;
  CaseSaver saver(options.save);
  Adapter adapter(adapter_options(options, std::nullopt));
  print(fmt::format("seed {}\n", diff.seed));
  const DiffResults results = run_diff(adapter, diff, [&](const Failure& failure) {
    saver.save(*failure.item);
    print(
        fmt::format("\nFAIL {}: {}\n{}", failure.item->op->name, failure.kind, failure.text("  ")));
  });

  print(fmt::format("\n{}: {}; {} of difference{}\n", printable(adapter.greeting().name, 80),
                    summary(results.tally), count_of(results.kinds, "kind"),
                    interrupted() ? "; interrupted" : ""));
  if (!adapter.given_up().empty() && !interrupted()) note("stopped early: " + adapter.given_up());
  if (results.kinds > 0) return kExitDiffers;
  if (interrupted()) return kExitInterrupted;
  if (results.tally.checked() == 0) throw Fatal("nothing was checked");
  return kExitConforms;
}

}  // namespace uidspec
