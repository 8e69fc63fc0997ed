#include "inspect/reading.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "ops/files/file_op.h"
#include "protocol/printable.h"
#include "uidspec/formats/bug_report.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/terminal.h"
#include "uidspec/formats/words.h"
#include "uidspec/formats/xml.h"
#include "uidspec/formats/xml_notes.h"

namespace uidspec {
namespace {

AssumedLevel latest_level() { return {kLastApi, "the latest", true}; }

// The level that `text` states, or the nearest that the model covers.
std::optional<AssumedLevel> stated_level(std::string_view text, std::string_view teller) {
  const std::optional<int> stated = stated_api(text);
  if (!stated) return std::nullopt;
  const ApiLevel api = std::clamp(ApiLevel{*stated}, kFirstApi, kLastApi);
  if (api.value == *stated) return AssumedLevel{api, fmt::format("as the {} says", teller)};
  return AssumedLevel{api, fmt::format("the nearest to the {} that the {} says", *stated, teller)};
}

// Keeps in `level` the earlier of it and the one that `bytes` point to.
void consider_layout(std::optional<AssumedLevel>& level, const InspectedText& kind,
                     std::string_view bytes) {
  std::optional<AssumedLevel> shown = kind.level != nullptr ? kind.level(bytes) : std::nullopt;
  if (shown && (!level || shown->api < level->api)) level = std::move(shown);
}

const FileOp& reader_of(const InspectedFile& kind) {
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

// What the XML readers drop without an error.
void remark_on_file(const FileInput& input, TextNotes& notes) {
  const auto remark = [&](xml::Note note, const char* message) {
    if (input.xml_notes().has(note)) notes.remarks.push_back({Remark::Kind::kDoubt, 0, message});
  };
  remark(xml::Note::kLateAttribute,
         "an attribute that follows a child element is left out, as Android leaves it out");
  remark(xml::Note::kRepeatedEntry, "two entries have one name or one role, and only one counts");
}

// Asks every op that reads this kind of file.
InspectedPart read_file_part(std::string_view file_name, const FileInput& input) {
  std::vector<Reading> readings;
  for (const InspectedFile& entry : inspected_files()) {
    if (entry.file_name != file_name) continue;
    Result<Json> result = reader_of(entry).read(input);
    if (!result) return {file_name, tl::unexpected<Error>(result.error())};
    Shown shown = entry.show(input, *result);
    readings.push_back({entry.op, std::move(*result), std::move(shown)});
  }
  InspectedPart part{file_name, std::move(readings)};
  remark_on_file(input, part.notes);
  return part;
}

InspectedPart read_text_part(const InspectedText& kind, std::string_view bytes,
                             const AssumedLevel& level) {
  InspectedPart part{kind.name, {}};
  part.readings = kind.scan(bytes, level, part.notes);
  return part;
}

Result<Inspection> inspect_tree(const FileInput& input, const xml::Document& document,
                                const AssumedLevel& level) {
  const bool is_abx = document.encoding() == xml::Encoding::kAbx;
  for (const InspectedFile& kind : inspected_files()) {
    if (kind.root_tag.empty() ? !is_abx : kind.root_tag != document.root().tag()) continue;
    InspectedPart part = read_file_part(kind.file_name, input);
    if (!part.readings) return tl::unexpected<Error>(part.readings.error());
    Inspection inspection{kind.file_name, encoding_name(document.encoding()), level, {}};
    inspection.parts.push_back(std::move(part));
    return inspection;
  }
  return unknown_file("unknown kind of file: none that uidspec reads has the root element " +
                      printable(document.root().tag(), 100));
}

// For XML with other lines around it, such as an error message or the fence of a code block.
std::optional<Inspection> inspect_enclosed_xml(std::string_view bytes, const AssumedLevel& level) {
  const std::size_t open = bytes.find('<');
  const std::size_t close = bytes.rfind('>');
  if (close == std::string_view::npos || close < open) return std::nullopt;
  const std::string_view markup = bytes.substr(open, close + 1 - open);
  const FileInput input(markup, level.api);
  const Result<xml::Document>& document = input.document();
  if (!document) return std::nullopt;
  Result<Inspection> inspection = inspect_tree(input, *document, level);
  if (!inspection) return std::nullopt;
  TextNotes& notes = inspection->parts.front().notes;
  const auto remark_on = [&](std::string_view text, std::size_t number) {
    for (const std::string_view line : split_on(text, '\n')) {
      const std::string_view words = line.substr(0, line.find_last_not_of(" \t\r") + 1);
      if (words.empty() || is_fence_line(words) || is_prompt_line(words)) {
        // Nothing is lost with such a line.
      } else if (notes.remarks.size() >= TextNotes::kMaxRemarks) {
        ++notes.more_remarks;
      } else {
        notes.remarks.push_back(
            {Remark::Kind::kStray, number,
             fmt::format("line {}: no part of the XML: \"{}\"", number, printable(words, 100))});
      }
      ++number;
    }
  };
  remark_on(bytes.substr(0, open), 1);
  remark_on(bytes.substr(close + 1), 1 + std::ranges::count(bytes.substr(0, close), '\n'));
  return std::move(*inspection);
}

// Whether `source`, a command or the path of a file, is one of `names`, which bars part.
bool is_source_among(std::string_view source, std::string_view names) {
  // These options ask dumpsys for other layouts.
  if (source.ends_with("--checkin") || source.ends_with("--proto")) return false;
  source.remove_prefix(source.substr(0, source.find(' ')).rfind('/') + 1);
  return std::ranges::any_of(split_on(names, '|'), [&](std::string_view name) {
    return source.starts_with(name) &&
           (source == name || source[name.size()] == ' ' || source[name.size()] == ':');
  });
}

const InspectedText* text_kind_of(const BugReport::Section& section) {
  for (const InspectedText& kind : inspected_texts()) {
    if (is_source_among(section.source, kind.sources)) return &kind;
  }
  return nullptr;
}

std::optional<InspectedPart> read_section(const BugReport::Section& section,
                                          const AssumedLevel& level) {
  if (section.text.find_first_not_of(" \n") == std::string::npos) return std::nullopt;
  if (const InspectedText* kind = text_kind_of(section)) {
    return read_text_part(*kind, section.text, level);
  }
  for (const InspectedFile& kind : inspected_files()) {
    if (!is_source_among(section.source, kind.file_name)) continue;
    return read_file_part(kind.file_name, FileInput(section.text, level.api));
  }
  return std::nullopt;
}

std::optional<AssumedLevel> level_of_report(const BugReport& report) {
  if (report.api) return AssumedLevel{*report.api, "as the report says"};
  std::optional<AssumedLevel> level;
  for (const BugReport::Section& section : report.sections) {
    if (auto stated = stated_level("\n" + section.text, "report")) return stated;
    if (const InspectedText* kind = text_kind_of(section)) {
      consider_layout(level, *kind, section.text);
    }
  }
  return level;
}

Result<Inspection> inspect_bug_report(const BugReport& report, std::optional<AssumedLevel> level) {
  if (!level) level = level_of_report(report);
  Inspection inspection{"bug report", "text", level.value_or(latest_level()), {}};
  for (const BugReport::Section& section : report.sections) {
    std::optional<InspectedPart> part = read_section(section, inspection.level);
    if (!part) continue;
    part->source = section.source;
    part->line = section.line;
    inspection.parts.push_back(std::move(*part));
  }
  if (!inspection.parts.empty()) return inspection;
  return unknown_file("this is a bug report with no section that uidspec reads");
}

// To the reader of one command's output, the lines of another's are strays. They are not lost.
void drop_remarks_on_other_parts(std::vector<InspectedPart>& parts) {
  for (InspectedPart& part : parts) {
    const auto is_of_another = [&](const Remark& remark) {
      return remark.kind == Remark::Kind::kStray &&
             std::ranges::any_of(parts, [&](const InspectedPart& other) {
               return &other != &part && other.readings && other.notes.first_line <= remark.line &&
                      remark.line <= other.notes.last_line;
             });
    };
    std::erase_if(part.notes.remarks, is_of_another);
  }
}

// One paste may hold the output of several commands, so every kind that shows is read.
Result<Inspection> inspect_text(std::string_view bytes, std::optional<AssumedLevel> level) {
  const Result<std::string> output = command_output(bytes);
  if (!output) return tl::unexpected<Error>(output.error());
  if (!level) level = stated_level("\n" + *output, "text");
  const bool is_level_known = level.has_value();
  std::vector<const InspectedText*> kinds;
  for (const InspectedText& kind : inspected_texts()) {
    if (!kind.is_this_text(*output)) continue;
    kinds.push_back(&kind);
    if (!is_level_known) consider_layout(level, kind, bytes);
  }
  if (kinds.empty()) {
    const std::size_t start = output->find_first_not_of(" \t\n");
    if (start == std::string::npos)
      return unknown_file("the file is empty but for a shell's prompts");
    return unknown_file(fmt::format(
        "unknown kind of file; docs/inspect.md lists those that uidspec reads. It starts \"{}\"",
        printable(std::string_view(*output).substr(start, output->find('\n', start) - start), 60)));
  }
  Inspection inspection{"", "text", level.value_or(latest_level()), {}};
  for (const InspectedText* kind : kinds) {
    const InspectedPart& part =
        inspection.parts.emplace_back(read_text_part(*kind, bytes, inspection.level));
    if (part.readings && inspection.kind.empty()) inspection.kind = part.kind;
  }
  drop_remarks_on_other_parts(inspection.parts);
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
  if (document) return inspect_tree(input, *document, level.value_or(latest_level()));
  Result<Inspection> inspection = tl::unexpected<Error>(document.error());
  if (bytes.size() > kMaxFileBytes) return inspection;
  if (!xml::looks_like_xml(bytes)) {
    if (const auto report = split_bug_report(bytes)) return inspect_bug_report(*report, level);
    inspection = inspect_text(bytes, level);
  }
  if (inspection) return inspection;
  std::optional<Inspection> enclosed = inspect_enclosed_xml(bytes, level.value_or(latest_level()));
  if (enclosed) return std::move(*enclosed);
  return inspection;
}

}  // namespace uidspec
