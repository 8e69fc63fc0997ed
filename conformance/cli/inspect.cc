#include "cli/inspect.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <span>
#include <string>
#include <utility>

#include "inspect/reading.h"
#include "protocol/answer.h"
#include "protocol/printable.h"
#include "system/fatal.h"
#include "system/reading.h"
#include "uidspec/formats/limits.h"

namespace uidspec {
namespace {

// The messages of the remarks on `part`.
std::vector<std::string> notes_of(const InspectedPart& part) {
  std::vector<Remark> remarks = part.notes.remarks;
  std::ranges::stable_sort(remarks, {}, &Remark::line);
  std::vector<std::string> messages;
  for (const Remark& remark : remarks) {
    const char* const fate = remark.kind == Remark::Kind::kLoss    ? "Left out: "
                             : remark.kind == Remark::Kind::kStray ? "Passed over: "
                                                                   : "Note: ";
    messages.push_back(fate + printable(remark.message));
  }
  if (part.notes.more_remarks > 0) {
    messages.push_back(fmt::format("And {} more such lines.", part.notes.more_remarks));
  }
  return messages;
}

// Prints the members of `head`, and then the results, details and notes of `parts`. The caller
// closes the object.
void print_open_object(Json head, std::span<const InspectedPart> parts) {
  for (const InspectedPart& part : parts) {
    if (!part.readings) continue;
    for (const Reading& reading : *part.readings) {
      if (!reading.shown.details.is_null()) head["details"][reading.op] = reading.shown.details;
    }
    for (std::string& note : notes_of(part)) head["notes"].push_back(std::move(note));
  }
  std::string text = dump_json(head);
  text.pop_back();
  fmt::print("{}", text);
  for (const InspectedPart& part : parts) {
    if (!part.readings) continue;
    for (const Reading& reading : *part.readings) {
      fmt::print(",\"{}\":{}", reading.op, reading.print_result ? "" : dump_json(reading.result));
      if (reading.print_result) reading.print_result();
    }
  }
}

void print_inspection_json(const Inspection& inspection) {
  const Json head = {{"kind", inspection.kind},
                     {"encoding", inspection.encoding},
                     {"api", inspection.level.api.value}};
  if (inspection.parts.front().source.empty()) {
    print_open_object(head, inspection.parts);
    fmt::print("}}\n");
    return;
  }
  print_open_object(head, {});
  const char* separator = ",\"sections\":[";
  for (const InspectedPart& part : inspection.parts) {
    Json section = {{"kind", part.kind}, {"source", printable(part.source)}, {"line", part.line}};
    if (!part.readings) section.update(Answer::error(part.readings.error()).to_json());
    fmt::print("{}", std::exchange(separator, ","));
    print_open_object(std::move(section), {&part, 1});
    fmt::print("}}");
  }
  fmt::print("]}}\n");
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
    const std::vector<std::string> notes = notes_of(part);
    if (!notes.empty()) fmt::print("\n{}\n", fmt::join(notes, "\n"));
  }
}

}  // namespace

int inspect_command(const InspectOptions& options) {
  const std::string name = options.file == "-" ? "standard input" : printable(options.file);
  const std::string bytes = read_operand(options.file, kMaxFileBytes);
  const Result<Inspection> inspection = inspect_bytes(bytes, options.api);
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
    const std::string place = part.source.empty() ? "" : fmt::format(" below line {}", part.line);
    if (!part.readings) {
      fmt::print(stderr, "uidspec: {}: the {}{} is left out: {}\n", name, part.kind, place,
                 printable(part.readings.error().message));
      if (!part.source.empty()) status = kExitDiffers;
      continue;
    }
    const auto loss = std::ranges::find(part.notes.remarks, Remark::Kind::kLoss, &Remark::kind);
    if (loss == part.notes.remarks.end()) continue;
    fmt::print(stderr, "uidspec: {}: part of the {}{} is left out: {}\n", name, part.kind, place,
               printable(loss->message));
    status = kExitDiffers;
  }
  return status;
}

}  // namespace uidspec
