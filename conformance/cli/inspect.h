// `uidspec inspect`: shows what a device file says.
#pragma once

#include <optional>
#include <string>

#include "uidspec/ids/types.h"

namespace uidspec {

struct InspectOptions {
  std::string file;  // "-" is standard input.
  bool json = false;
  std::optional<ApiLevel> api;  // Empty: the level that the file points to, or else the latest.
};

// Returns the exit status: 0, or 1 if a file, a section or a damaged record is left out. Throws
// Fatal for a file that cannot be read.
int inspect_command(const InspectOptions& options);

}  // namespace uidspec
