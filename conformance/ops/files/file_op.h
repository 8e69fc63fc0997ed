// The description of an op that reads a device file, given as {"data": its bytes in base64}.
// A new one is an entry in its subject's list: see files/ops.cc.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ops/input.h"
#include "ops/op.h"
#include "uidspec/formats/tree.h"
#include "uidspec/result.h"

namespace uidspec {

// One request to a file op. It refers to `bytes` and `argument`, and is for one thread.
class FileInput {
 public:
  FileInput(std::string_view bytes, ApiLevel api, const Json* argument = nullptr)
      : bytes_(bytes), api_(api), argument_(argument) {}

  std::string_view bytes() const { return bytes_; }
  ApiLevel api() const { return api_; }

  // The value of FileOp::argument. Null only if that is optional and was left out.
  const Json* argument() const { return argument_; }

  // The file as text XML, ABX or AXML. Only the first call decodes it.
  const Result<xml::Document>& document() const;

 private:
  std::string_view bytes_;
  ApiLevel api_;
  const Json* argument_;
  mutable std::optional<Result<xml::Document>> document_;
};

// An argument that an op takes besides the file.
struct FileArgument {
  std::string_view name;
  std::string_view all_names;  // For help: "data, uid".
  bool is_optional = false;
  void (*check)(const Arg& value) = nullptr;  // Throws BadRequest.
  // A value that suits the generated file, or null to leave an optional argument out.
  Json (*generate)(gen::Random& random, const FileInput& file) = nullptr;
};

struct FileOp {
  std::string_view name;
  std::string_view doc = "docs/formats.md#ops";

  // The model's reader, with its result as JSON.
  Result<Json> (*read)(const FileInput& input) = nullptr;

  // A file, most often one that a device could hold.
  std::string (*generate)(gen::Random& random, ApiLevel api) = nullptr;

  // The tier of `input`, for which `read` gave `result`. Not asked about a file past a limit.
  Tier (*tier)(const FileInput& input, const Result<Json>& result) = nullptr;

  std::vector<std::string_view> result_paths;  // As in Op.

  // As in Op. Null if no value has two spellings.
  void (*respell)(const FileInput& input, const Json& expected, Json& actual) = nullptr;

  std::optional<FileArgument> argument;
};

// The ops for `entries`, which must outlive them. Each input is tagged with its encoding (`text`,
// `abx` or `axml`), and with `damaged` if it is refused.
std::vector<Op> to_ops(std::span<const FileOp> entries);

// The entries of the two subjects.
std::span<const FileOp> xml_file_entries();
std::span<const FileOp> shell_file_entries();

// The tag for an encoding: "text", "abx" or "axml".
std::string_view encoding_name(xml::Encoding encoding);

// {"data": `bytes` in base64}.
Json file_args(std::string_view bytes);

}  // namespace uidspec
