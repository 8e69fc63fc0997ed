#include "inprocess/supervisor.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "inprocess/examiner.h"
#include "inprocess/posix.h"
#include "protocol/printable.h"

namespace uidspec::inprocess {
namespace {

constexpr int kLibFuzzerInterrupted = 72;
// A shorter run may be one that only checks a corpus.
constexpr std::uint64_t kInputsThatMustCompare = 100;

volatile std::sig_atomic_t is_interrupted = 0;

void catch_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // Under nohup, hanging up must stay harmless.
    if (std::signal(signal, [](int /*signal*/) { is_interrupted = 1; }) == SIG_IGN &&
        signal == SIGHUP) {
      std::signal(signal, SIG_IGN);
    }
  }
}

// For all processes to add to. -1 without a path.
int open_for_saving(const std::string& path) {
  if (path.empty()) return -1;
  // Opened again, a redirected stream would get a second position, and lines would overwrite.
  if (path == "/dev/stdout" || path == "/dev/stderr")
    return dup(path == "/dev/stdout" ? STDOUT_FILENO : STDERR_FILENO);
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND, 0666);
  if (file < 0) refuse_to_fuzz("cannot write " + path + ": " + std::strerror(errno));
  struct stat status {};
  if (fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0) {
    read_findings(path);  // Another sort of file is refused before it is changed.
    if (!read_whole_file(path).value_or("\n").ends_with('\n')) write_fully(file, "\n");
  }
  return file;
}

std::vector<std::string> files_in(const std::string& folder) {
  std::vector<std::string> files;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator entry(folder, error), end;
       !error && entry != end; entry.increment(error)) {
    std::error_code ignored;
    if (entry->is_regular_file(ignored)) files.push_back(entry->path().string());
  }
  return files;
}

class Supervisor {
 public:
  Supervisor(const Trial& trial, const Flags& flags)
      : trial_(trial),
        flags_(flags),
        board_(Board::create(flags.processes, open_for_saving(flags.save))),
        examiner_(trial, flags, board_, false) {}

  int run(std::vector<std::string> words) {
    learn(flags_.known.empty() ? std::vector<SavedFinding>() : read_findings(flags_.known));
    for (const std::string& folder : flags_.corpora) look_at_corpus(folder);
    catch_signals();
    examiner_.stop_when([] { return is_interrupted != 0; });
    const pid_t fuzzer = start_self(std::move(words), {board_.variable()});
    if (fuzzer < 0) refuse_to_fuzz(std::string("cannot start again: ") + std::strerror(errno));
    const int status = watch(fuzzer);
    examiner_.search().refresh();
    write_fully(board_.console(), summary());
    return verdict(status);
  }

 private:
  // Leaks count last, and from then on: one would hide the wrong answer to the same input.
  void learn(std::vector<SavedFinding> cases) {
    const auto first_crash =
        std::stable_partition(cases.begin(), cases.end(), [](const SavedFinding& saved) {
          return saved.symptoms.empty() || !saved.symptoms[0].starts_with("crash");
        });
    const auto is_asked = [this](const Case& item) { return trial_.is_asked(item); };
    examiner_.search().learn({cases.begin(), first_crash}, is_asked, known_);
    examiner_.port().check_leaks(flags_.detects_leaks);
    examiner_.search().learn({first_crash, cases.end()}, is_asked, known_);
  }

  void look_at_corpus(const std::string& folder) {
    const std::vector<std::string> files = files_in(folder);
    const std::size_t read = std::count_if(files.begin(), files.end(), [&](const auto& path) {
      const CasePtr item = trial_.case_for_file(read_whole_file(path).value_or(""));
      return item && is_sound_file(*item);
    });
    corpora_.push_back(describe_corpus(folder, files.size(), read));
    if (read == 0 && !files.empty()) write_fully(board_.console(), corpora_.back() + "\n");
  }

  // Gives the fuzzer's exit status.
  int watch(pid_t fuzzer) {
    int status = 0;
    for (bool is_told = false; waitpid(fuzzer, &status, WNOHANG) != fuzzer; poll(nullptr, 0, 20)) {
      if (is_interrupted == 0) {
        examine_deaths();
      } else if (!std::exchange(is_told, true)) {
        kill(fuzzer, SIGTERM);
      }
    }
    status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    if (status == kLibFuzzerInterrupted) is_interrupted = 1;
    if (is_interrupted == 0) examine_deaths();
    // The jobs of a fuzzer that was stopped would run on.
    for (const pid_t job : board_.members()) {
      if (job != fuzzer) kill(job, SIGTERM);
    }
    return status;
  }

  void examine_deaths() {
    for (const std::optional<std::string>& file : board_.collect_deaths()) {
      ++deaths_;
      const CasePtr item = file ? trial_.case_for_file(*file) : nullptr;
      const Outcome outcome = item ? examiner_.port().ask(*item) : Outcome();
      if (outcome.is_fault()) {
        examiner_.examine(item, outcome);
      } else {
        ++unexplained_;
      }
    }
  }

  std::string summary() {
    const Counts& counts = board_.counts();
    const Findings& findings = examiner_.search().findings();
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start_;
    std::string out = "\nuidspec: ran for " + describe_duration(took.count()) + " on API " +
                      std::to_string(trial_.api().value) +
                      (is_interrupted != 0 ? ", and was interrupted\n" : "\n");
    out += std::string(trial_.op().name) + ": " + count_of(counts.inputs, "input") + ", " +
           count_of(flags_.forks ? deaths_ : 0, "restart") + "\n";
    if (deaths_ > 0 && !flags_.forks)
      out += "A crash, hang or leak ended the run; with -fork=1 --keep-going it goes on.\n";
    for (std::size_t i = 0; i < corpora_.size(); ++i) {
      out += corpora_[i] + "; it now has " + count_of(files_in(flags_.corpora[i]).size(), "file") +
             "\n";
    }
    FindingCounts seen{{counts.times.begin(), counts.times.end()}, counts.unlisted};
    out += summary_of_findings(findings, seen, known_);
    if (unexplained_ > 0) {
      out += "new: " + count_of(unexplained_, "time") +
             ", a process ended in a way that its last input does not repeat; see "
             "libFuzzer's reports\n";
    }
    if (!has_news()) out += "nothing new\n";
    if (board_.save() >= 0 && has_news()) {
      out += count_of(counts.added_to_file, "finding") + " added to " + printable(flags_.save) +
             ", which had " + std::to_string(counts.in_file_already) + " of those shown\n";
    }
    if (counts.unsaved > 0) out += count_of(counts.unsaved, "finding") + " could not be saved\n";
    return out + describe_share(counts);
  }

  bool has_news() {
    const std::vector<Finding>& all = examiner_.search().findings().all();
    return unexplained_ > 0 ||
           std::any_of(all.begin(), all.end(), [](const Finding& each) { return !each.is_known; });
  }

  int verdict(int fuzzers_status) {
    if (has_news()) return fuzzers_status != 0 && is_interrupted == 0 ? fuzzers_status : 1;
    // libFuzzer gives the status of its last job, which a known crash may have ended.
    const bool went_on = flags_.forks && flags_.ignores_crashes && is_interrupted == 0;
    if (fuzzers_status != 0 && !(went_on && deaths_ > 0)) return fuzzers_status;
    const Counts& counts = board_.counts();
    if (counts.inputs >= kInputsThatMustCompare && counts.compared == 0)
      refuse_to_fuzz("no answer was compared, which is no pass");
    return 0;
  }

  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const Trial& trial_;
  const Flags& flags_;
  Board board_;
  Examiner examiner_;
  KnownCases known_;
  std::vector<std::string> corpora_;  // A line on each folder, as it was at the start.
  std::size_t deaths_ = 0;
  std::size_t unexplained_ = 0;
};

}  // namespace

void supervise(const Trial& trial, const Flags& flags, std::vector<std::string> words) {
  const int status = Supervisor(trial, flags).run(std::move(words));
  std::_Exit(status);
}

}  // namespace uidspec::inprocess
