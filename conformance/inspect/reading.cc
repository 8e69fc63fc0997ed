#include "inspect/reading.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "ops/files/file_op.h"
#include "protocol/printable.h"
#include "uidspec/formats/bug_report.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

constexpr AssumedLevel kLatestLevel{kLastApi, "the latest"};

const FileOp& reader_of(const Inspected& kind) {
  for (const auto subject : {shell_file_entries(), xml_file_entries()}) {
    const auto found = std::ranges::find(subject, kind.op, &FileOp::name);
    if (found != subject.end()) return *found;
  }
  throw std::logic_error("no op reads " + std::string(kind.file_name));
}

tl::unexpected<Error> unknown_file(std::string message) {
  return tl::unexpected<Error>(
      Error{ErrorCode::kMalformed, std::move(message), false, Cause::kWrongFormat});
}

// Asks every op that reads this kind of file.
InspectedPart read_part(const Inspected& kind, const FileInput& input) {
  std::vector<Reading> readings;
  for (const Inspected& entry : inspected_kinds()) {
    if (entry.file_name != kind.file_name) continue;
    Result<Json> result = reader_of(entry).read(input);
    if (!result) return {kind.file_name, tl::unexpected<Error>(result.error())};
    Shown shown = entry.show(input, *result);
    readings.push_back({entry.op, std::move(*result), std::move(shown)});
  }
  return {kind.file_name, std::move(readings)};
}

std::optional<AssumedLevel> level_shown(const Inspected& kind, std::string_view bytes) {
  return kind.level != nullptr ? kind.level(bytes) : std::nullopt;
}

Result<Inspection> inspect_tree(const FileInput& input, const xml::Document& document,
                                const AssumedLevel& level) {
  for (const Inspected& kind : inspected_kinds()) {
    if (kind.is_this_file == nullptr || !kind.is_this_file(document)) continue;
    InspectedPart part = read_part(kind, input);
    if (!part.readings) return tl::unexpected<Error>(part.readings.error());
    Inspection inspection{kind.file_name, encoding_name(document.encoding()), level, {}};
    inspection.parts.push_back(std::move(part));
    return inspection;
  }
  return unknown_file("unknown kind of file: none that uidspec reads has the root element " +
                      printable(document.root().tag(), 100));
}

// The kind of the section that `source`, a command or the path of a file, gave. May be null.
const Inspected* section_kind(std::string_view source) {
  // These options ask dumpsys for other layouts.
  if (source.ends_with("--checkin") || source.ends_with("--proto")) return nullptr;
  source.remove_prefix(source.substr(0, source.find(' ')).rfind('/') + 1);
  const auto is_from = [&](std::string_view name) {
    return source.starts_with(name) &&
           (source == name || source[name.size()] == ' ' || source[name.size()] == ':');
  };
  for (const Inspected& entry : inspected_kinds()) {
    if (is_from(entry.file_name)) return &entry;
    for (std::string_view rest = entry.sources; !rest.empty();) {
      const std::string_view command = rest.substr(0, rest.find('|'));
      if (is_from(command)) return &entry;
      rest.remove_prefix(std::min(command.size() + 1, rest.size()));
    }
  }
  return nullptr;
}

Result<Inspection> inspect_bug_report(const BugReport& report, std::optional<AssumedLevel> level) {
  if (!level && report.api) level = AssumedLevel{*report.api, "as the report says"};
  std::vector<std::pair<const BugReport::Section*, const Inspected*>> known;
  for (const BugReport::Section& section : report.sections) {
    const Inspected* const kind = section_kind(section.source);
    if (kind == nullptr || section.text.find_first_not_of(" \n") == std::string::npos) continue;
    known.emplace_back(&section, kind);
    if (!level) level = level_shown(*kind, section.text);
  }
  if (known.empty()) return unknown_file("this is a bug report with no section that uidspec reads");
  Inspection inspection{"bug report", "text", level.value_or(kLatestLevel), {}};
  for (const auto& [section, kind] : known) {
    InspectedPart& part = inspection.parts.emplace_back(
        read_part(*kind, FileInput(section->text, inspection.level.api)));
    part.source = section->source;
    part.line = section->line;
  }
  return inspection;
}

// One paste may hold the output of several commands, so every kind that shows is read.
Result<Inspection> inspect_text(std::string_view bytes, std::optional<AssumedLevel> level) {
  const Result<std::string> output = command_output(bytes);
  if (!output) return tl::unexpected<Error>(output.error());
  std::vector<const Inspected*> kinds;
  for (const Inspected& kind : inspected_kinds()) {
    if (kind.is_this_text == nullptr || !kind.is_this_text(*output)) continue;
    kinds.push_back(&kind);
    if (!level) level = level_shown(kind, bytes);
  }
  if (kinds.empty()) {
    const std::size_t start = output->find_first_not_of(" \t\n");
    if (start == std::string::npos)
      return unknown_file("the file is empty but for a shell's prompts");
    return unknown_file(fmt::format(
        "unknown kind of file; docs/inspect.md lists those that uidspec reads. It starts \"{}\"",
        printable(std::string_view(*output).substr(start, output->find('\n', start) - start), 60)));
  }
  Inspection inspection{"", "text", level.value_or(kLatestLevel), {}};
  for (const Inspected* kind : kinds) {
    const InspectedPart& part =
        inspection.parts.emplace_back(read_part(*kind, FileInput(bytes, inspection.level.api)));
    if (part.readings && inspection.kind.empty()) inspection.kind = part.kind;
  }
  if (!inspection.kind.empty()) return inspection;
  Error error = inspection.parts.front().readings.error();
  error.message = fmt::format("read as {}, {}", inspection.parts.front().kind, error.message);
  return tl::unexpected<Error>(error);
}

}  // namespace

Result<Inspection> inspect_bytes(std::string_view bytes, std::optional<ApiLevel> api) {
  std::optional<AssumedLevel> level;
  if (api) level = AssumedLevel{*api, "as given"};
  const FileInput input(bytes, api.value_or(kLastApi));
  const Result<xml::Document>& document = input.document();
  if (document) return inspect_tree(input, *document, level.value_or(kLatestLevel));
  if (xml::looks_like_xml(bytes)) {
    return tl::unexpected<Error>(document.error());
  }
  if (const auto report = split_bug_report(bytes)) return inspect_bug_report(*report, level);
  return inspect_text(bytes, level);
}

}  // namespace uidspec
