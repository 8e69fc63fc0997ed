// `uidspec inspect`: shows what a device file says.
#pragma once

#include <string>

#include "uidspec/ids/types.h"

namespace uidspec {

struct InspectOptions {
  std::string file;  // "-" is standard input.
  bool json = false;
  ApiLevel api = kLastApi;  // The level whose names are shown.
};

// Returns the exit status: 0, 1 for a file that is refused, 2 for one that cannot be opened.
int inspect_command(const InspectOptions& options);

}  // namespace uidspec
