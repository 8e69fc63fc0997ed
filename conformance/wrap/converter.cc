#include "wrap/converter.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <utility>

#include "ops/serve.h"
#include "process/process.h"
#include "system/console.h"
#include "system/descriptors.h"
#include "system/fatal.h"
#include "system/reading.h"
#include "uidspec/formats/limits.h"

namespace uidspec {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kConversionBytesKept = std::size_t{64} << 20;

// What a shell exits with for a command that it cannot run or find, or that a signal has ended.
constexpr int kStatusNotRunnable = 126;
constexpr int kStatusNotFound = 127;
constexpr int kStatusBeforeSignals = 128;

// Whether execvp would find `program`.
bool is_runnable(const std::string& program) {
  const auto runs = [](const fs::path& path) {
    return access(path.c_str(), X_OK) == 0 && fs::is_regular_file(path);
  };
  if (program.find('/') != std::string::npos) return runs(program);
  const char* const path = std::getenv("PATH");
  std::istringstream folders(std::string(path != nullptr ? path : "/bin:/usr/bin") + ":");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (runs(fs::path(folder) / program)) return true;
  }
  return false;
}

// 0 for what is no regular file.
std::size_t size_on_disk(const fs::path& path) {
  std::error_code error;
  const auto size = fs::file_size(path, error);
  return error ? 0 : size;
}

// The signal that ended the command or, by its status, a command of its shell; otherwise 0.
int fatal_signal(const ProcessEnd& end) {
  if (WIFSIGNALED(end.wait_status)) return WTERMSIG(end.wait_status);
  constexpr std::array kHarmless{SIGCHLD, SIGCONT, SIGSTOP, SIGTSTP,
                                 SIGTTIN, SIGTTOU, SIGURG,  SIGWINCH};
  const int signal = WEXITSTATUS(end.wait_status) - kStatusBeforeSignals;
  return signal > 0 && signal < 32 && std::ranges::count(kHarmless, signal) == 0 ? signal : 0;
}

[[noreturn]] void no_room_in(const fs::path& folder, int error) {
  throw CannotCheck(
      fmt::format("cannot write in {}: {}; make room, or set TMPDIR to another folder",
                  folder.parent_path().string(), std::strerror(error)));
}

}  // namespace

Converter::Converter(const std::vector<std::string>& command, ConverterFiles files)
    : work_(folder_.path() / "files"), input_(work_ / files.input), output_(work_ / files.output) {
  for (std::string_view rest : with_rereadable_pipes(command)) {
    std::string& word = words_.emplace_back();
    const auto expand = [&](std::string_view mark, const fs::path& path, bool& is_named) {
      if (!rest.starts_with(mark)) return false;
      rest.remove_prefix(mark.size());
      word += path.string();
      return is_named = true;
    };
    while (!rest.empty()) {
      if (expand("{in}", input_, names_input_) || expand("{out}", output_, names_output_)) continue;
      word += rest.front();
      rest.remove_prefix(1);
    }
  }
  if (!is_runnable(words_.at(0))) {
    throw Fatal(fmt::format("cannot run the converter `{}`: there is no such executable file{}",
                            command[0],
                            command[0].find('/') == std::string::npos ? " in PATH" : ""));
  }
}

const Conversion& Converter::convert(const std::string& input) {
  if (const auto found = kept_.find(input); found != kept_.end()) return found->second;
  if (kept_bytes_ > kConversionBytesKept) {
    kept_.clear();
    kept_bytes_ = 0;
  }
  try {
    const Conversion& conversion = kept_.emplace(input, run(input)).first->second;
    kept_bytes_ += input.size() + conversion.text.size();
    return conversion;
  } catch (const Fatal& problem) {
    throw CannotCheck(problem.what());
  } catch (const fs::filesystem_error& problem) {
    no_room_in(folder_.path(), problem.code().value());
  }
}

Conversion Converter::run(const std::string& input) {
  // Nothing that an earlier run wrote may pass for this one's output.
  fs::remove_all(work_);
  fs::create_directory(work_);
  if (const Fd file(open(input_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
      file.get() < 0 || !write_all(file, input)) {
    no_room_in(folder_.path(), errno);
  }

  ConverterLog log;
  const std::optional<ProcessEnd> end = run_command(log);
  if (!end) {
    return {Conversion::Kind::kEndless, fmt::format("wrote more than {} MiB", kMaxFileBytes >> 20)};
  }
  const int status = WIFEXITED(end->wait_status) ? WEXITSTATUS(end->wait_status) : 0;
  if (end->start_error != 0 || end->wanted_terminal || status == kStatusNotRunnable ||
      status == kStatusNotFound) {
    throw CannotCheck(
        fmt::format("the converter `{}` {}{}", words_[0], describe(*end), log.ending()));
  }
  require_room(*end, log);

  std::string output = size_on_disk(output_) > 0 ? read_file(output_) : "";
  if (!is_clean(*end) && !names_output_ && tells_of_crash(output)) log.append(output);  // 2>&1
  if (const int signal = fatal_signal(*end); signal != 0 || log.tells_of_crash()) {
    log.pass_on();
    if (signal == 0)
      note("wrap: the converter " + describe(*end) + ", and its log tells of a crash");
    throw ConverterCrash(signal, std::max(status, 1));
  }
  if (status != 0) {
    return {Conversion::Kind::kRefused, fmt::format("status {}{}", status, log.ending())};
  }
  if (output.empty()) {
    return {Conversion::Kind::kNoOutput,
            fmt::format("status 0, but nothing was written to {}{}",
                        names_output_ ? "{out}" : "standard output", log.ending())};
  }
  return {Conversion::Kind::kConverted, std::move(output)};
}

// Returns once the command and its descendants are dead: how it ended, or nothing if its output
// passed the limit.
std::optional<ProcessEnd> Converter::run_command(ConverterLog& log) const {
  Pipe log_pipe;
  fcntl(log_pipe.reader.get(), F_SETFL, O_NONBLOCK);
  Fd input(open(names_input_ ? "/dev/null" : input_.c_str(), O_RDONLY | O_CLOEXEC));
  Fd output = names_output_ ? duplicate(log_pipe.writer.get())
                            : Fd(open(output_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
  if (input.get() < 0 || output.get() < 0) no_room_in(folder_.path(), errno);

  std::optional<ProcessEnd> end;
  Chunk chunk;
  {
    Process process(words_, {std::move(input), std::move(output), std::move(log_pipe.writer)});
    while (!end && size_on_disk(output_) <= kMaxFileBytes) {
      std::array<pollfd, 2> events{
          {{process.end_event(), POLLIN, 0}, {log_pipe.reader.get(), POLLIN, 0}}};
      poll(events.data(), events.size(), /*timeout=*/50);
      log.append(read_available(log_pipe.reader, chunk));
      log.pass_on_older_part();
      if (events[0].revents == 0) continue;
      end = process.wait_for_end(std::chrono::seconds(0));
      if (!end) throw CannotCheck("the process that watches the converter was killed");
    }
  }
  while (log.append(read_available(log_pipe.reader, chunk))) {
  }
  return size_on_disk(output_) <= kMaxFileBytes ? end : std::nullopt;
}

// On a full disk a converter refuses, crashes or cuts its output, and none of that is its fault.
void Converter::require_room(const ProcessEnd& end, const ConverterLog& log) const {
  if (fatal_signal(end) == SIGXFSZ) no_room_in(folder_.path(), EFBIG);
  // It may have removed what it had written, so that there is room again.
  for (const int error : {ENOSPC, EDQUOT}) {
    if (!is_clean(end) && log.contains(std::strerror(error))) no_room_in(folder_.path(), error);
  }
  // Could the output have been one byte longer?
  const fs::path path = folder_.path() / "room";
  const Fd probe(open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
  if (probe.get() < 0 ||
      pwrite(probe.get(), "", 1, static_cast<off_t>(size_on_disk(output_))) != 1) {
    no_room_in(folder_.path(), errno);
  }
  fs::remove(path);
}

}  // namespace uidspec
