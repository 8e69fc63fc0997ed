// How `inspect` recognises and shows a kind of file. See docs/inspect.md.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/json.h"
#include "uidspec/formats/text_notes.h"
#include "uidspec/formats/tree.h"
#include "uidspec/ids/types.h"

namespace uidspec {

class FileInput;

struct Shown {
  std::string table;  // For a terminal, with all text from the file made printable. May be empty.
  Json details = {};  // What the table says beyond the op's result, for --json. May be null.
};

// What one op makes of a file.
struct Reading {
  std::string_view op;
  Json result;
  Shown shown;
  // If set, it prints the result in place of `result`, since that could be too large to hold.
  std::function<void()> print_result = {};
};

struct AssumedLevel {
  ApiLevel api;
  std::string reason;     // Follows "Assuming API N, ".
  bool is_guess = false;  // Whether the device may be of an earlier level.
};

// A kind of XML file. `inspect` asks every op that has the same `file_name`.
struct InspectedFile {
  std::string_view op;
  std::string_view file_name;  // Such as "packages.xml".
  std::string_view root_tag;   // Empty: any ABX.

  // Shows `result`, the op's answer to `input`.
  Shown (*show)(const FileInput& input, const Json& result) = nullptr;
};

// A kind of shell text.
struct InspectedText {
  std::string_view name;

  // The commands or files, parted by bars, whose sections of a bug report are of this kind.
  std::string_view sources;

  // Whether a command's `output` is of this kind, sound or damaged.
  bool (*is_this_text)(std::string_view output) = nullptr;

  // Reads all that can be read.
  Result<std::vector<Reading>> (*scan)(std::string_view bytes, const AssumedLevel& level,
                                       TextNotes& notes) = nullptr;

  // The level that the layout points to, if any. Null if none ever does.
  std::optional<AssumedLevel> (*level)(std::string_view bytes) = nullptr;
};

// In the order in which `inspect` tries them.
const std::vector<InspectedFile>& inspected_files();
const std::vector<InspectedText>& inspected_texts();

}  // namespace uidspec
