#include "system/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <sstream>

#include "system/fatal.h"
#include "system/fd.h"
#include "uidspec/formats/text.h"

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

std::string rest_of(std::istream& stream) {
  std::ostringstream bytes;
  bytes << stream.rdbuf();
  return std::move(bytes).str();
}

bool starts_as_utf16(std::string_view bytes) {
  return bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff");
}

// `bytes`, which start with a byte-order mark of UTF-16, as UTF-8 without one.
std::string decode_utf16(std::string_view bytes, const std::string& name) {
  const bool high_byte_first = bytes[0] == '\xfe';
  bytes.remove_prefix(2);
  std::string text = from_utf16(bytes, high_byte_first);
  const std::string again = to_utf16(text, high_byte_first);
  if (again == bytes) return text;
  throw Fatal(fmt::format("{} is UTF-16, but cut or damaged at byte {}", name,
                          2 + (std::ranges::mismatch(bytes, again).in1 - bytes.begin())));
}

// False, with errno set, if not all of it was written.
bool write_all(const Fd& file, std::string_view text) {
  while (!text.empty()) {
    const auto size = write(file.get(), text.data(), text.size());
    if (size < 0 && errno != EINTR) return false;
    if (size > 0) text.remove_prefix(size);
  }
  return true;
}

// The file that `path` leads to, which need not exist yet. Renaming onto a link would replace it.
std::filesystem::path link_target(std::filesystem::path path) {
  std::error_code error;
  for (int links = 0; links < 40 && std::filesystem::is_symlink(path, error); ++links) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

// Gives 0 or the errno. After an error the old file is as it was.
int replace_by_renaming(const std::string& target, std::string_view text, const struct stat* old) {
  const std::string draft = fmt::format("{}.{}.new", target, getpid());
  Fd file;
  file.reset(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666));
  if (file.get() < 0) return errno;
  if (old) {
    // Only root may give a file away, and for others it is theirs already.
    [[maybe_unused]] const int owned = fchown(file.get(), old->st_uid, old->st_gid);
    fchmod(file.get(), old->st_mode & 07777);
  }
  if (write_all(file, text) && fsync(file.get()) == 0 && rename(draft.c_str(), target.c_str()) == 0)
    return 0;
  const int error = errno;
  unlink(draft.c_str());
  return error;
}

// For a file that cannot be renamed onto: one in a folder that is not ours, or one mounted into a
// container. The room is claimed first, so that a full disk still changes nothing.
int overwrite_in_place(const std::string& path, std::string_view text) {
  Fd file;
  file.reset(open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (file.get() < 0) return errno;
  const auto size = static_cast<off_t>(text.size());
#ifdef __linux__
  if (size > 0 && fallocate(file.get(), FALLOC_FL_KEEP_SIZE, 0, size) != 0 && errno != EOPNOTSUPP)
    return errno;
#endif
  return write_all(file, text) && ftruncate(file.get(), size) == 0 ? 0 : errno;
}

}  // namespace

std::string read_file(const std::string& path) {
  std::ifstream stream = open_input(path);
  return rest_of(stream);
}

std::string read_text_file(const std::string& path) {
  std::string bytes = read_file(path);
  return starts_as_utf16(bytes) ? decode_utf16(bytes, path) : bytes;
}

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code ignored;
  const auto resolved = [&](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(link_target(path), ignored),
                                             ignored);
  };
  return std::filesystem::equivalent(a, b, ignored) ||
         (resolved(a) == resolved(b) && !resolved(a).empty());
}

void require_writable(const std::string& path) {
  if (is_folder(path)) file_failure("write", path, EISDIR);
  if (access(path.c_str(), W_OK) == 0) return;
  const auto folder = std::filesystem::path(path).parent_path() / ".";
  if (errno != ENOENT || access(folder.c_str(), W_OK) != 0) file_failure("write", path, errno);
}

void write_file(const std::string& path, std::string_view text) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  // A pipe or a standard stream is no file to replace, even if it has been redirected to one.
  const bool is_stream =
      path.starts_with("/dev/std") || path.starts_with("/dev/fd/") || path.starts_with("/proc/");
  if (is_stream || (exists && !S_ISREG(old.st_mode))) return append_to_file(path, text);
  int error = replace_by_renaming(link_target(path), text, exists ? &old : nullptr);
  if (exists && (error == EACCES || error == EPERM || error == EBUSY || error == EROFS)) {
    error = overwrite_in_place(path, text);
  }
  if (error != 0) file_failure("write", path, error);
}

void append_to_file(const std::string& path, std::string_view text) {
  Fd file;
  file.reset(open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (file.get() < 0) file_failure("write", path, errno);
  const off_t size = lseek(file.get(), 0, SEEK_END);
  if (write_all(file, text)) return;
  const int error = errno;
  // Half a line would make the whole file unreadable. A pipe cannot be cut back.
  [[maybe_unused]] const int cut_back = ftruncate(file.get(), size);
  file_failure("write", path, error);
}

LineReader::LineReader(const std::string& path)
    : name_(path),
      stream_(std::make_unique<std::ifstream>(open_input(path == "-" ? "/dev/stdin" : path))) {
  // No UTF-8 starts with either byte of UTF-16's mark.
  if (stream_->peek() < 0xfe) return;
  const std::string bytes = rest_of(*stream_);
  stream_ = std::make_unique<std::istringstream>(starts_as_utf16(bytes) ? decode_utf16(bytes, name_)
                                                                        : bytes);
}

std::optional<std::string_view> LineReader::next() {
  std::optional<std::string_view> line = next_raw();
  if (!line) return line;
  if (++number_ == 1 && line->starts_with("\xef\xbb\xbf")) line->remove_prefix(3);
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
