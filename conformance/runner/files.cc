#include "runner/files.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <sstream>

#include "process/fatal.h"

namespace uidspec {
namespace {

[[noreturn]] void file_failure(std::string_view verb, const std::string& path, int error) {
  throw Fatal(fmt::format("cannot {} {}: {}", verb, path, std::strerror(error)));
}

bool is_folder(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored);
}

std::ifstream open_input(const std::string& path) {
  if (is_folder(path)) file_failure("read", path, EISDIR);
  std::ifstream stream(path, std::ios::binary);
  if (!stream) file_failure("read", path, errno);
  return stream;
}

}  // namespace

std::string read_file(const std::string& path) {
  std::ostringstream bytes;
  bytes << open_input(path).rdbuf();
  return std::move(bytes).str();
}

void require_writable(const std::string& path) {
  if (is_folder(path)) file_failure("write", path, EISDIR);
  if (access(path.c_str(), W_OK) == 0) return;
  const auto folder = std::filesystem::path(path).parent_path() / ".";
  if (errno != ENOENT || access(folder.c_str(), W_OK) != 0) file_failure("write", path, errno);
}

void write_file(const std::string& path, std::string_view text, bool append) {
  std::ofstream stream(path, std::ios::binary | (append ? std::ios::app : std::ios::trunc));
  stream << text;
  stream.close();
  if (!stream) file_failure("write", path, errno);
}

LineReader::LineReader(const std::string& path)
    : name_(path),
      stream_(std::make_unique<std::ifstream>(open_input(path == "-" ? "/dev/stdin" : path))) {}

std::optional<std::string_view> LineReader::next() {
  std::optional<std::string_view> line = next_raw();
  if (!line) return line;
  if (++number_ == 1) {
    if (line->starts_with("\xff\xfe") || line->starts_with("\xfe\xff")) {
      throw Fatal(name_ + " is UTF-16, as a PowerShell redirect writes it; save it as UTF-8");
    }
    if (line->starts_with("\xef\xbb\xbf")) line->remove_prefix(3);
  }
  while (line->ends_with('\r')) line->remove_suffix(1);
  return line;
}

std::string LineReader::place() const { return fmt::format("{}:{}", name_, number_); }

std::optional<std::string_view> LineReader::next_raw() {
  if (stream_) {
    if (std::getline(*stream_, line_)) return line_;
    if (stream_->bad()) file_failure("read", name_, errno);
    return std::nullopt;
  }
  if (rest_.empty()) return std::nullopt;
  const std::string_view line = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  return line;
}

}  // namespace uidspec
