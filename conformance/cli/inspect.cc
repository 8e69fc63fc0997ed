#include "cli/inspect.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "ops/files/file_op.h"
#include "process/fatal.h"
#include "protocol/answer.h"
#include "protocol/printable.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

struct Inspection {
  std::string_view kind;
  std::string_view encoding;
  std::vector<std::pair<const FileOp*, Json>> results;
};

// Stops just past the size limit, so that an endless stream is refused too.
std::optional<std::string> read_up_to_limit(std::FILE* file) {
  std::string bytes;
  std::array<char, 1 << 16> block;
  while (bytes.size() <= kMaxFileBytes) {
    const std::size_t count = std::fread(block.data(), 1, block.size(), file);
    if (count == 0) break;
    bytes.append(block.data(), count);
  }
  if (std::ferror(file) != 0) return std::nullopt;
  return bytes;
}

std::vector<const FileOp*> inspected_entries() {
  std::vector<const FileOp*> entries;
  for (const auto subject : {shell_file_entries(), xml_file_entries()}) {
    for (const FileOp& entry : subject) {
      if (!entry.inspected.file_name.empty()) entries.push_back(&entry);
    }
  }
  return entries;
}

// Asks every op that reads this kind of file.
Result<Inspection> inspect_as(std::string_view file_name, const FileInput& input) {
  Inspection inspection{file_name, encoding_name(xml::detect_encoding(input.bytes()))};
  for (const FileOp* entry : inspected_entries()) {
    if (entry->inspected.file_name != file_name) continue;
    Result<Json> result = entry->read(input);
    if (!result) return tl::unexpected<Error>(result.error());
    inspection.results.emplace_back(entry, std::move(*result));
  }
  return inspection;
}

Result<Inspection> inspect_tree(const FileInput& input) {
  const xml::Document& document = *input.document();
  for (const FileOp* entry : inspected_entries()) {
    const Inspected& kind = entry->inspected;
    if (kind.is_this_file != nullptr && kind.is_this_file(document))
      return inspect_as(kind.file_name, input);
  }
  return fail(ErrorCode::kMalformed, "no file that uidspec reads has the root element " +
                                         printable(document.root().tag(), 100));
}

Result<Inspection> inspect_bytes(std::string_view bytes, ApiLevel api) {
  const FileInput input(bytes, api);
  const Result<xml::Document>& document = input.document();
  if (document) return inspect_tree(input);
  // The start of the file in ASCII, whatever its encoding.
  std::string start(bytes.substr(0, 4096));
  std::erase_if(start, [](char c) { return static_cast<unsigned char>(c - ' ') >= 0x60; });
  start.erase(0, start.find_first_not_of(' '));
  Error error = document.error();
  if (start.starts_with('<') || xml::detect_encoding(bytes) != xml::Encoding::kText)
    return tl::unexpected<Error>(error);

  std::optional<Error> likeliest;
  for (const FileOp* entry : inspected_entries()) {
    const Inspected& kind = entry->inspected;
    if (kind.is_this_file != nullptr) continue;
    Result<Inspection> inspection = inspect_as(kind.file_name, input);
    if (inspection) return inspection;
    // A fault that the XML decoder sees too lies in the bytes, whatever their kind.
    if (inspection.error() == error) likeliest = error;
    if (!likeliest && start.find(kind.mark) != std::string::npos) {
      likeliest = inspection.error();
      likeliest->message = fmt::format("read as {}, {}", kind.file_name, likeliest->message);
    }
  }
  return tl::unexpected<Error>(likeliest.value_or(error));
}

void print_inspection(Inspection inspection, const InspectOptions& options) {
  if (options.json) {
    Json object = {{"kind", inspection.kind}, {"encoding", inspection.encoding}};
    for (auto& [op, result] : inspection.results) object[std::string(op->name)] = std::move(result);
    fmt::print("{}\n", dump_json(object));
    return;
  }
  fmt::print("{} ({})\n", inspection.kind, inspection.encoding);
  for (const auto& [op, result] : inspection.results) {
    const std::string table = op->inspected.table(result, options.api);
    if (!table.empty()) fmt::print("\n{}", table);
  }
}

}  // namespace

int inspect_command(const InspectOptions& options) {
  const bool is_stdin = options.file == "-";
  const std::string name = is_stdin ? "standard input" : printable(options.file);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      is_stdin ? nullptr : std::fopen(options.file.c_str(), "rb"), std::fclose);
  std::FILE* const file = is_stdin ? stdin : opened.get();
  const std::optional<std::string> bytes = file != nullptr ? read_up_to_limit(file) : std::nullopt;
  if (!bytes) {
    fmt::print(stderr, "uidspec: cannot read {}: {}\n", name, std::strerror(errno));
    return kExitUsage;
  }
  Result<Inspection> inspection = inspect_bytes(*bytes, options.api);
  if (!inspection) {
    const Error& error = inspection.error();
    if (options.json) fmt::print("{}\n", dump_json(Answer::error(error).to_json()));
    fmt::print(stderr, "uidspec: {}: {}\n", name, printable(error.message));
    return kExitDiffers;
  }
  print_inspection(std::move(*inspection), options);
  return kExitConforms;
}

}  // namespace uidspec
