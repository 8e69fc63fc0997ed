#include "cli/inspect.h"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>
#include <utility>

#include "inspect/reading.h"
#include "protocol/answer.h"
#include "protocol/printable.h"
#include "system/fatal.h"
#include "uidspec/formats/limits.h"

namespace uidspec {
namespace {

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

// Moves the results and the details of `part` into `object`, under the names of their ops.
void move_readings(InspectedPart& part, Json& object) {
  if (!part.readings) return;
  for (Reading& reading : *part.readings) {
    const std::string op(reading.op);
    object[op] = std::move(reading.result);
    if (!reading.shown.details.is_null()) object["details"][op] = std::move(reading.shown.details);
  }
}

void print_inspection_json(Inspection& inspection) {
  Json object = {{"kind", inspection.kind},
                 {"encoding", inspection.encoding},
                 {"api", inspection.level.api.value}};
  for (InspectedPart& part : inspection.parts) {
    if (part.source.empty()) {
      move_readings(part, object);
      continue;
    }
    Json section = {{"kind", part.kind}, {"source", printable(part.source)}, {"line", part.line}};
    if (!part.readings) section.update(Answer::error(part.readings.error()).to_json());
    move_readings(part, section);
    object["sections"].push_back(std::move(section));
  }
  fmt::print("{}\n", dump_json(object));
}

void print_inspection_tables(const Inspection& inspection, bool is_level_given) {
  fmt::print("{} ({})\n", inspection.kind, inspection.encoding);
  fmt::print("Assuming API {}, {}.{}\n", inspection.level.api.value, inspection.level.reason,
             is_level_given ? "" : " Choose another level with --api.");
  for (const InspectedPart& part : inspection.parts) {
    if (!part.readings) continue;
    if (!part.source.empty()) {
      fmt::print("\n== {} at line {} ({})\n", part.kind, part.line, printable(part.source, 100));
    } else if (part.kind != inspection.kind) {
      fmt::print("\n== {}\n", part.kind);
    }
    for (const Reading& reading : *part.readings) {
      if (!reading.shown.table.empty()) fmt::print("\n{}", reading.shown.table);
    }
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
  if (options.json) {
    print_inspection_json(*inspection);
  } else {
    print_inspection_tables(*inspection, options.api.has_value());
  }
  std::fflush(stdout);
  int status = kExitConforms;
  for (const InspectedPart& part : inspection->parts) {
    if (part.readings) continue;
    const std::string place = part.source.empty() ? "" : fmt::format(" below line {}", part.line);
    fmt::print(stderr, "uidspec: {}: the {}{} is left out: {}\n", name, part.kind, place,
               printable(part.readings.error().message));
    if (!part.source.empty()) status = kExitDiffers;
  }
  return status;
}

}  // namespace uidspec
