#include "inprocess/posix.h"

#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "system/fd.h"

namespace uidspec::inprocess {
namespace {

std::vector<char*> null_ended(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  std::transform(texts.begin(), texts.end(), pointers.begin(),
                 [](std::string& text) { return text.data(); });
  return pointers;
}

std::optional<std::string> read_to_end(int file, bool from_start) {
  std::string bytes;
  std::array<char, 1 << 14> chunk{};
  for (;;) {
    const ssize_t size =
        from_start ? pread(file, chunk.data(), chunk.size(), static_cast<off_t>(bytes.size()))
                   : read(file, chunk.data(), chunk.size());
    if (size == 0) return bytes;
    if (size < 0 && errno != EINTR) return std::nullopt;
    if (size > 0) bytes.append(chunk.data(), size);
  }
}

}  // namespace

bool write_fully(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t size = write(file, bytes.data(), bytes.size());
    if (size < 0 && errno != EINTR) return false;
    if (size > 0) bytes.remove_prefix(size);
  }
  return true;
}

std::optional<std::string> read_from_start(int file) { return read_to_end(file, true); }

std::optional<std::string> read_whole_file(const std::string& path) {
  Fd file;
  file.reset(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  return file.get() < 0 ? std::nullopt : read_to_end(file.get(), false);
}

bool write_whole_file(const std::string& path, std::string_view bytes) {
  Fd file;
  file.reset(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  return file.get() >= 0 && write_fully(file.get(), bytes);
}

pid_t start_self(std::vector<std::string> words, std::vector<std::string> variables,
                 const std::vector<std::pair<int, int>>& descriptors) {
  const std::vector<std::string> replaced = variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string_view own = *variable;
    const auto replaces = [&](const std::string& other) {
      return other.starts_with(own.substr(0, own.find('=') + 1));
    };
    if (std::none_of(replaced.begin(), replaced.end(), replaces)) variables.emplace_back(own);
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const auto& [from, to] : descriptors) posix_spawn_file_actions_adddup2(&actions, from, to);
  pid_t child = -1;
  errno = posix_spawn(&child, "/proc/self/exe", &actions, nullptr, null_ended(words).data(),
                      null_ended(variables).data());
  const bool is_started = errno == 0;
  posix_spawn_file_actions_destroy(&actions);
  return is_started ? child : -1;
}

}  // namespace uidspec::inprocess
