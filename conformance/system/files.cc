#include "system/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>

#include "system/descriptors.h"

namespace uidspec {
namespace {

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
  // A process that was killed may have left its draft, and in a container it had the same id.
  std::filesystem::path draft = target;
  Fd file;
  for (int number = 0; file.get() < 0; ++number) {
    draft.replace_filename(fmt::format("uidspec.{}.{}.new", getpid(), number));
    file.reset(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666));
    if (file.get() < 0 && errno != EEXIST) return errno;
  }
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
  const Fd file(open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (file.get() < 0) return errno;
  const auto size = static_cast<off_t>(text.size());
#ifdef __linux__
  if (size > 0 && fallocate(file.get(), FALLOC_FL_KEEP_SIZE, 0, size) != 0 && errno != EOPNOTSUPP)
    return errno;
#endif
  return write_all(file, text) && ftruncate(file.get(), size) == 0 ? 0 : errno;
}

bool is_open_as(const std::string& path, int fd) {
  struct stat named {};
  struct stat opened {};
  return stat(path.c_str(), &named) == 0 && fstat(fd, &opened) == 0 &&
         named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

// A file that is open already is written through that descriptor. A second one would have a
// position of its own, so that each overwrote the other's text, and a socket cannot be opened.
Fd open_to_append(const std::string& path) {
  std::fflush(stdout);
  for (const int fd : {descriptor_named(path).value_or(-1), STDOUT_FILENO, STDERR_FILENO}) {
    if (is_open_as(path, fd) && (fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDONLY) return duplicate(fd);
  }
  return Fd(open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
}

}  // namespace

bool is_standard_output(const std::string& path) { return is_open_as(path, STDOUT_FILENO); }

bool is_stream(const std::string& path) {
  struct stat status {};
  return descriptor_named(path) || path.starts_with("/proc/") ||
         (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode));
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
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) file_failure("write", path, EISDIR);
  if (access(path.c_str(), W_OK) == 0) return;
  const auto folder = std::filesystem::path(path).parent_path() / ".";
  if (errno != ENOENT || access(folder.c_str(), W_OK) != 0) file_failure("write", path, errno);
}

void write_file(const std::string& path, std::string_view text) {
  if (is_stream(path)) return append_to_file(path, text);
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  int error = replace_by_renaming(link_target(path), text, exists ? &old : nullptr);
  if (exists && (error == EACCES || error == EPERM || error == EBUSY || error == EROFS)) {
    error = overwrite_in_place(path, text);
  }
  if (error != 0) file_failure("write", path, error);
}

void append_to_file(const std::string& path, std::string_view text) {
  const Fd file = open_to_append(path);
  if (file.get() < 0) file_failure("write", path, errno);
  const off_t size = lseek(file.get(), 0, SEEK_END);
  if (write_all(file, text)) return;
  const int error = errno;
  // Half a line would make the whole file unreadable. A pipe cannot be cut back.
  if (ftruncate(file.get(), size) == 0) lseek(file.get(), size, SEEK_SET);
  file_failure("write", path, error);
}

}  // namespace uidspec
