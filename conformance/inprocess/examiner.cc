#include "inprocess/examiner.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

#include "inprocess/posix.h"
#include "protocol/printable.h"

namespace uidspec::inprocess {
namespace {

constexpr int kSecondsToAnswer = 10;
constexpr std::chrono::seconds kTimePerFinding{30};
// A finding in the last moment of a run is still shrunk for this long.
constexpr std::chrono::seconds kOvertime{5};

std::string read_or_throw(const std::string& path) {
  std::optional<std::string> bytes = read_whole_file(path);
  if (!bytes) throw std::runtime_error("cannot read " + path + ": " + std::strerror(errno));
  return std::move(*bytes);
}

std::string cannot_save(const std::string& path, const Discovery& discovery) {
  const std::string why = std::strerror(errno);
  return "cannot be saved in " + printable(path) + " (" + why + "):\n" + printable(discovery.line);
}

}  // namespace

std::vector<SavedFinding> read_findings(const std::string& path) {
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  try {
    auto findings = parse_saved_findings(path, read_or_throw(path), [&](const std::string& file) {
      return read_or_throw(file.starts_with('/') ? file : folder + file);
    });
    if (!findings) refuse_to_fuzz(findings.error());
    return std::move(*findings);
  } catch (const std::runtime_error& problem) {
    refuse_to_fuzz(problem.what());
  }
}

std::string describe_share(const Counts& counts) {
  const std::uint64_t compared = counts.compared;
  const std::uint64_t all = counts.inputs;
  if (all == 0) return "";
  return "uidspec: compared the answers to " + std::to_string(compared) + " of " +
         std::to_string(all) + " inputs (" + std::to_string(100 * compared / all) + "%)\n";
}

Examiner::Examiner(const Trial& trial, const Flags& flags, Board& board, bool ends_at_finding)
    : trial_(trial),
      flags_(flags),
      board_(board),
      ends_at_finding_(ends_at_finding),
      port_(std::clamp(flags.timeout / 3, 1, kSecondsToAnswer)),
      search_(trial.judge(), port_access(),
              {.finder = "a fuzz target",
               .levels = {trial.api().value, trial.api().value},
               .saved = saved_findings(),
               .report = [this](const Discovery& discovery) { report(discovery); },
               .share =
                   [this](Findings& findings, const std::function<void()>& change) {
                     board_.share(findings, change);
                   }}) {
  // The first note allocates. During an input, libFuzzer would suspect a leak and run that again.
  Case none;
  none.op = &trial.op();
  search_.note_asked(none, {});
}

PortAccess Examiner::port_access() {
  return {.admit = [this](const Op& /*op*/, Input input,
                          int /*level*/) { return trial_.case_for(std::move(input)); },
          .ask = [this](const CasePtr& item) { return port_.ask(*item); },
          .start_clock =
              [this] {
                return [this, end = std::min(deadline_, Clock::now() + kTimePerFinding)] {
                  return must_stop_() || Clock::now() > end;
                };
              }};
}

std::vector<SavedFinding> Examiner::saved_findings() const {
  std::vector<SavedFinding> saved;
  struct stat status {};
  const bool is_stream = flags_.save.starts_with("/dev/std") || flags_.save.starts_with("/dev/fd/");
  if (!is_stream && fstat(board_.save(), &status) == 0 && S_ISREG(status.st_mode))
    board_.exclusively([&] { saved = read_findings(flags_.save); });
  return saved;
}

void Examiner::examine(const CasePtr& item, const Outcome& outcome) {
  // To libFuzzer, all of this is the time of one input.
  deadline_ = Clock::now() + std::chrono::milliseconds(flags_.timeout) * 500;
  if (flags_.total_time > 0)
    deadline_ = std::min(deadline_, start_ + std::chrono::seconds(flags_.total_time) + kOvertime);
  const Search::Seen seen = search_.examine(item, outcome);
  Counts& counts = board_.counts();
  for (const std::size_t finding : seen.findings) {
    if (finding < counts.times.size()) ++counts.times[finding];
  }
  counts.unlisted += seen.has_unlisted ? 1 : 0;
  // Another job has shown it, and libFuzzer has not stopped for that, as it does not in a merge.
  if (!seen.is_known && ends_at_finding_ && !flags_.ignores_crashes) end_process();
}

void Examiner::end_process() {
  port_.stop();
  board_.leave();
  std::_Exit(flags_.error_status);
}

void Examiner::report(const Discovery& discovery) {
  const Failure& failure = discovery.failure;
  std::string text = "\nFAIL " + std::string(failure.item->op_name) + ": " +
                     failure.differences.front().symptom + "\n" +
                     failure.text("  ", discovery.more) + "\n";
  const std::string start = "uidspec: ERROR: " + failure.kind() + "; the case ";
  if (board_.save() >= 0) text += start + add_to_file(discovery) + "\n";
  if (board_.save() < 0 || ends_at_finding_) text += start + write_artifacts(discovery) + "\n";
  if (ends_at_finding_ && !flags_.needs_supervisor()) text += describe_share(board_.counts());
  board_.publish(search_.findings());  // Before a user sees it, and may press Ctrl-C.
  write_fully(board_.console(), text);
  if (ends_at_finding_) end_process();
}

std::string Examiner::add_to_file(const Discovery& discovery) const {
  Counts& counts = board_.counts();
  if (discovery.is_saved) {
    ++counts.in_file_already;
    return "is in " + printable(flags_.save) + " already";
  }
  const off_t size = lseek(board_.save(), 0, SEEK_END);
  if (write_fully(board_.save(), discovery.line + "\n")) {
    ++counts.added_to_file;
    return "is added to " + printable(flags_.save);
  }
  std::string words = cannot_save(flags_.save, discovery);
  ++counts.unsaved;
  // Half a line would make the whole file unreadable.
  [[maybe_unused]] const int cut_back = ftruncate(board_.save(), size);
  return words;
}

// libFuzzer would save the input as it was before shrinking, after a stack trace that has only
// uidspec's frames. So the file is written here, under a name and with words like libFuzzer's.
std::string Examiner::write_artifacts(const Discovery& discovery) const {
  const Case& item = *discovery.failure.item;
  std::string name = item.id;
  std::replace(name.begin(), name.end(), '/', '-');
  const std::string case_path = flags_.artifact_prefix + "case-" + name + ".jsonl";
  std::string words = write_whole_file(case_path, discovery.line + "\n")
                          ? "is saved as " + printable(case_path)
                          : cannot_save(case_path, discovery);
  const std::string path = flags_.exact_artifact_path.empty()
                               ? flags_.artifact_prefix + "crash-" + name
                               : flags_.exact_artifact_path;
  if (!flags_.replays_files && write_whole_file(path, item.op->file->bytes(item.args)))
    words += "\nTest unit written to " + printable(path);
  return words;
}

}  // namespace uidspec::inprocess
