// How `inspect` recognises and shows a kind of file. See docs/inspect.md.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/json.h"
#include "uidspec/formats/tree.h"
#include "uidspec/ids/types.h"

namespace uidspec {

class FileInput;

struct Shown {
  std::string table;  // For a terminal, with all text from the file made printable. May be empty.
  Json details = {};  // What the table says beyond the op's result, for --json. May be null.
};

struct AssumedLevel {
  ApiLevel api;
  std::string_view reason;  // Follows "Assuming API N, ".
};

// `inspect` asks every op that has the same `file_name`.
struct Inspected {
  std::string_view op;         // The op that reads it.
  std::string_view file_name;  // Such as "packages.xml".

  // For XML, whether the document is this file.
  bool (*is_this_file)(const xml::Document& document) = nullptr;

  // The commands, parted by bars, whose sections of a bug report are of this kind: "ps|top". A
  // section that holds a file is found by `file_name`.
  std::string_view sources;

  // Shows `result`, the op's answer to `input`.
  Shown (*show)(const FileInput& input, const Json& result) = nullptr;

  // For other text, whether a command's `output` is of this kind, sound or damaged.
  bool (*is_this_text)(std::string_view output) = nullptr;

  // The level that the file's layout points to, if any. Null if none ever does.
  std::optional<AssumedLevel> (*level)(std::string_view bytes) = nullptr;
};

// In the order in which `inspect` tries them.
const std::vector<Inspected>& inspected_kinds();

}  // namespace uidspec
