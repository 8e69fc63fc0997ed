// The description of an op that reads a device file, given as {"data": its bytes in base64}.
// A new one is an entry in its subject's list: see files/ops.cc.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "device/device.h"
#include "ops/input.h"
#include "ops/op.h"
#include "uidspec/formats/tree.h"
#include "uidspec/formats/xml_notes.h"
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

  // What the decoder has met in `document()`. A reader of that adds to it.
  xml::Notes& xml_notes() const { return xml_notes_; }

 private:
  std::string_view bytes_;
  ApiLevel api_;
  const Json* argument_;
  mutable std::optional<Result<xml::Document>> document_;
  mutable xml::Notes xml_notes_;
};

// An argument that an op takes besides the file.
struct FileArgument {
  std::string_view name;
  std::string_view all_names;  // For help: "data, uid".
  bool is_optional = false;
  void (*check)(const Arg& value) = nullptr;  // Throws BadRequest.
  // A value that suits a file from elsewhere, or null to leave an optional argument out.
  Json (*generate)(gen::Random& random, const FileInput& file) = nullptr;
  // The same for a file that is printed from `device`. Unset: the argument is left out.
  Json (*choose)(const device::Device& device) = nullptr;
};

// One way in which a device gives an op's input: a command, or a file in one encoding.
struct FileSource {
  std::string
      take;  // Its name in a greeting's `takes`, which sources may share. Empty: it has none.
  xml::Encoding encoding = xml::Encoding::kText;
  Levels levels;
  // With kStrict and a `take`, it is required of a port that names it, as `top` is.
  Tier tier = Tier::kRequired;
  device::Parts parts;  // What `print` and `expected` look at.

  // Both are given only devices of `levels`.
  std::function<std::string(const device::Device& device)> print;
  // The op's result, from the device and not from a reader. If unset, what is printed counts as
  // bytes from elsewhere: the model reads it, and it is changed and shrunk as a file.
  std::function<Json(const device::Device& device)> expected;

  // If not empty, `run` asks about a full phone in a case whose id ends in this.
  std::string full_phone;
  int weight = 1;  // How often it is generated, against the other sources of a level.
};

// What may be asked of a port for bytes from elsewhere.
struct FileDemand {
  Tier tier = Tier::kRequired;
  std::vector<std::string> needs;     // The `take` of the source that prints such bytes, if any.
  bool is_required_if_taken = false;  // For kStrict: see kIfTakenTag.
};

struct FileOp {
  std::string_view name;
  std::string_view doc = "docs/formats.md#ops";
  Levels levels;

  // The model's reader, with its result as JSON.
  Result<Json> (*read)(const FileInput& input) = nullptr;

  // From these follow what a port can take, the generated inputs and the full phones.
  std::vector<FileSource> sources;
  std::string (*respell_take)(std::string_view spelling) = nullptr;  // TakeChoices::respell.

  // A printed file after something has happened to it: cut, pasted or saved anew. One generated
  // input in eight goes through this, and then counts as bytes from elsewhere.
  std::string (*mishandle)(gen::Random& random, std::string bytes) = nullptr;

  // For `input` from elsewhere, for which `read` gave `result`. Not asked about one past a limit.
  FileDemand (*demand)(const FileInput& input, const Result<Json>& result) = nullptr;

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
