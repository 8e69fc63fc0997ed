#include "wrap/converter.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <sstream>
#include <utility>

#include "process/guardian.h"
#include "system/fatal.h"
#include "uidspec/formats/limits.h"

namespace uidspec {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLogBytesKept = std::size_t{1} << 20;
constexpr std::size_t kLogBytesInRefusal = 1000;

void require_call(bool worked, std::string_view what) {
  if (!worked) throw Fatal(fmt::format("cannot {}: {}", what, std::strerror(errno)));
}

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

std::string read_from(const fs::path& path, std::size_t start, std::size_t limit) {
  std::string bytes(std::min(std::max(size_on_disk(path), start) - start, limit), '\0');
  std::ifstream file(path, std::ios::binary);
  file.seekg(static_cast<std::streamoff>(start));
  file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  bytes.resize(file.gcount());
  return bytes;
}

// The converter's log. It stays out of the adapter's own unless it may explain a crash or a hang;
// otherwise every refusal would be printed, and would be mistaken for the cause of a later crash.
class ConverterLog {
 public:
  explicit ConverterLog(fs::path path) : path_(std::move(path)) {}

  const fs::path& path() const { return path_; }

  // Copies to standard error what has not been copied yet.
  void pass_on() { pass_on_up_to(kLogBytesKept); }

  // Copies what was there at the last call. A converter that refuses exits right after it has said
  // why, so what it outlives may be the last sign of a hang, after which this process is killed.
  void pass_on_older_part() {
    pass_on_up_to(std::exchange(seen_, std::min(size_on_disk(path_), kLogBytesKept)));
  }

  // Keeps an endless log from filling the disk.
  void trim() const {
    if (size_on_disk(path_) > kLogBytesKept) fs::resize_file(path_, kLogBytesKept);
  }

  // For a refusal's message: a colon and the log's end, where tools give the cause, or nothing.
  std::string ending() const {
    const std::size_t size = size_on_disk(path_);
    std::string text = read_from(path_, size - std::min(size, kLogBytesInRefusal), size);
    text.erase(text.find_last_not_of(" \t\r\n") + 1);
    return text.empty() ? text : ": " + text;
  }

 private:
  void pass_on_up_to(std::size_t end) {
    const std::string news = read_from(path_, passed_on_, std::max(end, passed_on_) - passed_on_);
    passed_on_ += news.size();
    std::fwrite(news.data(), 1, news.size(), stderr);
  }

  fs::path path_;
  std::size_t seen_ = 0;
  std::size_t passed_on_ = 0;
};

// Runs `words` under a guardian with these files as its standard streams. Returns once it and its
// descendants are dead: how it ended, or nothing if it was stopped for a `result` past the limit.
std::optional<AdapterEnd> run_guarded(std::vector<std::string> words, const fs::path& input,
                                      const fs::path& output, ConverterLog& log,
                                      const fs::path& result) {
  Fd its_input, its_output, its_log, socket, its_socket;
  its_input.reset(open(input.c_str(), O_RDONLY));
  const int append = output == log.path() ? O_APPEND : 0;
  its_output.reset(open(output.c_str(), O_WRONLY | O_CREAT | append, 0600));
  its_log.reset(open(log.path().c_str(), O_WRONLY | O_CREAT | O_APPEND, 0600));
  std::array<int, 2> ends{};
  require_call(its_input.get() >= 0 && its_output.get() >= 0 && its_log.get() >= 0 &&
                   socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0,
               "open the converter's streams");
  socket.reset(ends[0]);
  its_socket.reset(ends[1]);

  std::vector<char*> argv(words.size() + 1);
  std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
  const pid_t guardian = fork();
  require_call(guardian >= 0, "start the converter");
  if (guardian == 0) {
    run_guardian(argv.data(), {its_input.get(), its_output.get(), its_log.get(), ends[1]});
  }
  its_socket.reset();

  constexpr int kTickMilliseconds = 50;
  constexpr int kTicksBetweenLogs = 8;
  pollfd ended{socket.get(), POLLIN, 0};
  for (int tick = 1; poll(&ended, 1, kTickMilliseconds) <= 0; ++tick) {
    if (size_on_disk(result) > kMaxFileBytes) break;
    log.trim();
    if (tick % kTicksBetweenLogs == 0) log.pass_on_older_part();
  }
  AdapterEnd end{};
  const bool has_ended = ended.revents != 0 && read(socket.get(), &end, sizeof end) == sizeof end;
  socket.reset();
  waitpid(guardian, nullptr, 0);
  if (size_on_disk(result) > kMaxFileBytes) return std::nullopt;
  if (!has_ended) throw Fatal("the process that watches the converter was killed");
  return end;
}

}  // namespace

Converter::Converter(const std::vector<std::string>& command, ConverterFiles files)
    : work_(folder_.path() / "files"), input_(work_ / files.input), output_(work_ / files.output) {
  for (std::string_view rest : command) {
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
  if (!last_ || input != last_input_) {
    last_ = run(input);
    last_input_ = input;
  }
  return *last_;
}

Conversion Converter::run(const std::string& input) {
  // Nothing that an earlier run wrote may pass for this one's output.
  fs::remove_all(work_);
  fs::create_directory(work_);
  std::ofstream file(input_, std::ios::binary);
  file << input;
  file.close();
  require_call(file.good(), "write " + input_.string());

  ConverterLog log(work_ / "log");
  const std::optional<AdapterEnd> end =
      run_guarded(words_, names_input_ ? "/dev/null" : input_, names_output_ ? log.path() : output_,
                  log, output_);
  if (!end) {
    return {Conversion::Kind::kNoOutput,
            fmt::format("wrote more than {} MiB", kMaxFileBytes >> 20)};
  }
  if (end->start_error != 0) {
    throw Fatal(fmt::format("cannot run the converter `{}`: {}", words_[0],
                            std::strerror(end->start_error)));
  }
  if (WIFSIGNALED(end->wait_status)) {
    log.pass_on();
    throw ConverterCrash(WTERMSIG(end->wait_status));
  }
  if (const int status = WEXITSTATUS(end->wait_status); status != 0) {
    return {Conversion::Kind::kRefused, fmt::format("status {}{}", status, log.ending())};
  }
  if (size_on_disk(output_) == 0) {
    return {Conversion::Kind::kNoOutput,
            fmt::format("status 0, but nothing was written to {}{}",
                        names_output_ ? "{out}" : "standard output", log.ending())};
  }
  return {Conversion::Kind::kConverted, read_from(output_, 0, kMaxFileBytes)};
}

}  // namespace uidspec
