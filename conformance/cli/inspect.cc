#include "cli/inspect.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>

#include "cli/inspect_tables.h"
#include "ops/files/results.h"
#include "process/fatal.h"
#include "protocol/answer.h"
#include "protocol/printable.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

struct InspectedKind {
  gen::FileKind kind;
  std::string_view name;
  // A tree's root tag. For lines, a word that shows the kind even when the file is damaged.
  std::string_view mark;
};

constexpr std::array<InspectedKind, 9> kInspectedKinds = {{
    {gen::FileKind::kPackages, "packages.xml", "packages"},
    {gen::FileKind::kRuntimePermissions, "runtime-permissions.xml", "runtime-permissions"},
    {gen::FileKind::kUserList, "userlist.xml", "users"},
    {gen::FileKind::kUser, "user file", "user"},
    {gen::FileKind::kManifest, "AndroidManifest.xml", "manifest"},
    {gen::FileKind::kAnyAbx, "other file", ""},
    {gen::FileKind::kUserDump, "user dump", "User"},
    {gen::FileKind::kPackagesList, "packages.list", " /data/"},
    {gen::FileKind::kPs, "ps output", " "},
}};

struct Inspection {
  std::string_view kind;
  std::string_view encoding;
  std::vector<std::pair<std::string_view, Json>> results;  // By op.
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

// Asks every op that reads this kind of file.
template <typename Read>
Result<Inspection> inspect_as(const InspectedKind& kind, xml::Encoding encoding, Read read) {
  Inspection inspection{kind.name, std::array{"text", "abx", "axml"}[static_cast<int>(encoding)]};
  for (const FileReader& reader : file_readers()) {
    if (reader.kind != kind.kind) continue;
    Result<Json> result = read(reader);
    if (!result) return tl::unexpected<Error>(result.error());
    inspection.results.emplace_back(reader.op, std::move(*result));
  }
  return inspection;
}

Result<Inspection> inspect_tree(const xml::Document& document) {
  for (const InspectedKind& kind : kInspectedKinds) {
    const bool fits = kind.kind == gen::FileKind::kAnyAbx
                          ? document.encoding() == xml::Encoding::kAbx
                          : gen::is_tree(kind.kind) && kind.mark == document.root().tag();
    if (!fits) continue;
    return inspect_as(kind, document.encoding(),
                      [&](const FileReader& reader) { return reader.from_tree(document); });
  }
  return fail(ErrorCode::kMalformed, "no file that uidspec reads has the root element " +
                                         printable(document.root().tag(), 100));
}

Result<Inspection> inspect_bytes(std::string_view bytes, ApiLevel api) {
  const Result<xml::Document> document = xml::decode(bytes);
  if (document) return inspect_tree(*document);
  // The start of the file in ASCII, whatever its encoding.
  std::string start(bytes.substr(0, 4096));
  std::erase_if(start, [](char c) { return static_cast<unsigned char>(c - ' ') >= 0x60; });
  start.erase(0, start.find_first_not_of(' '));
  Error error = document.error();
  if (start.starts_with('<') || xml::detect_encoding(bytes) != xml::Encoding::kText)
    return tl::unexpected<Error>(error);

  std::optional<Error> likeliest;
  for (const InspectedKind& kind : kInspectedKinds) {
    if (gen::is_tree(kind.kind)) continue;
    Result<Inspection> inspection =
        inspect_as(kind, xml::Encoding::kText,
                   [&](const FileReader& reader) { return reader.read(bytes, api); });
    if (inspection) return inspection;
    // A fault that the XML decoder sees too lies in the bytes, whatever their kind.
    if (inspection.error() == error) likeliest = error;
    if (!likeliest && start.find(kind.mark) != std::string::npos) {
      likeliest = inspection.error();
      likeliest->message = fmt::format("read as {}, {}", kind.name, likeliest->message);
    }
  }
  return tl::unexpected<Error>(likeliest.value_or(error));
}

void print_inspection(Inspection inspection, const InspectOptions& options) {
  if (options.json) {
    Json object = {{"kind", inspection.kind}, {"encoding", inspection.encoding}};
    for (auto& [op, result] : inspection.results) object[std::string(op)] = std::move(result);
    fmt::print("{}\n", dump_json(object));
    return;
  }
  fmt::print("{} ({})\n", inspection.kind, inspection.encoding);
  for (const auto& [op, result] : inspection.results) {
    const std::string table = inspect_table(op, result, options.api);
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
