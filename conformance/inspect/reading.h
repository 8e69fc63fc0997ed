// Finds out what a file is, and reads it with every op that fits. inspected.h describes the kinds
// of file.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "inspect/inspected.h"
#include "uidspec/result.h"

namespace uidspec {

// A whole file, one command's output among several, or a section of a bug report.
struct InspectedPart {
  std::string_view kind;
  Result<std::vector<Reading>> readings;
  TextNotes notes = {};     // A remark on a binary file has the line 0.
  std::string source = {};  // Only a section has one.
  std::size_t line = 0;     // Of the section's heading.
};

struct Inspection {
  std::string_view kind;
  std::string_view encoding;
  AssumedLevel level;
  std::vector<InspectedPart> parts;
};

// Reads `bytes` on the level `api`, or else on the one that they point to. Fails if they are of no
// known kind, or if nothing of them can be read. A bug report keeps such errors in its parts.
Result<Inspection> inspect_bytes(std::string_view bytes, std::optional<ApiLevel> api);

}  // namespace uidspec
