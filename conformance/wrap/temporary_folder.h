// A folder that does not outlive this process, even one that is killed with SIGKILL.
#pragma once

#include <sys/types.h>

#include <filesystem>

#include "system/fd.h"

namespace uidspec {

// A second process makes the folder and removes it once this one hangs up or dies. It ignores
// SIGTERM, and the runner's guardian leaves it the moment that it needs. Make it before any thread.
class TemporaryFolder {
 public:
  // In $TMPDIR, or else /tmp. Throws Fatal.
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  // Returns once the folder is gone.
  ~TemporaryFolder();

  // Absolute, so that it never looks like an option.
  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  Fd janitor_socket_;
  pid_t janitor_ = -1;
};

}  // namespace uidspec
