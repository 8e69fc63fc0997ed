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

// Returns the exit status: 0, 1 if a file or a section is refused, 2 for one that cannot be opened.
int inspect_command(const InspectOptions& options);

}  // namespace uidspec
