#include "judge/saved_findings.h"

#include <algorithm>

#include "judge/failure.h"
#include "protocol/protocol.h"

namespace uidspec {
namespace {

constexpr std::string_view kCutShortNote = " (not fully shrunk)";

// Releases 0.1 and 0.2 kept the kind in the note: "found by uidspec diff --seed 1: wrong value".
std::string_view kind_in_note(std::string_view note) {
  const std::size_t colon = note.find(": ");
  const bool is_ours =
      note.starts_with("found by uidspec diff") || note.starts_with("found by a fuzz target");
  if (!is_ours || colon == std::string_view::npos) return "";
  if (note.ends_with(kCutShortNote)) note.remove_suffix(kCutShortNote.size());
  return note.substr(std::min(colon + 2, note.size()));
}

Trigger decode_trigger(const Arg& object) {
  const auto outline = [](const Arg& list) {
    const std::vector<std::string> parts = list.strings();
    return Outline(parts.begin(), parts.end());
  };
  Trigger trigger{outline(object["outline"])};
  for (const Arg& list : object["passing"].items()) trigger.passing.insert(outline(list));
  return trigger;
}

}  // namespace

bool SavedFinding::is_for(const Difference& difference) const {
  if (!symptoms.empty())
    return std::find(symptoms.begin(), symptoms.end(), difference.symptom) != symptoms.end();
  const std::string_view kind = kind_in_note(item.note);
  return kind.empty() || kind == difference.kind;
}

std::string SavedFinding::line() const {
  std::string text = case_line(item);
  text.pop_back();
  text += R"(,"symptoms":)" + dump_json(symptoms);
  if (right_on.any()) text += R"(,"right_on":)" + dump_json(ranges_json(right_on));
  if (trigger) {
    text += R"(,"trigger":{"outline":)" + dump_json(trigger->outline) + R"(,"passing":)" +
            dump_json(trigger->passing) + "}";
  }
  return text + "}";
}

tl::expected<std::vector<SavedFinding>, std::string> parse_saved_findings(const std::string& name,
                                                                          std::string_view text,
                                                                          const FileLoader& load) {
  if (text.starts_with("\xef\xbb\xbf")) text.remove_prefix(3);
  std::vector<SavedFinding> findings;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.find_first_not_of(" \t\r") == std::string_view::npos) continue;
    try {
      SavedFinding& finding = findings.emplace_back(SavedFinding{parse_case(line, load)});
      const Json json = parse_json(line).value();
      const Arg fields(json, "");
      if (const auto symptoms = fields.find("symptoms")) finding.symptoms = symptoms->strings();
      if (const auto ranges = fields.find("right_on")) {
        for (const Arg& range : ranges->items())
          finding.right_on |= to_set(decode_levels(range) & Levels());
      }
      if (const auto trigger = fields.find("trigger")) finding.trigger = decode_trigger(*trigger);
    } catch (const BadRequest& problem) {
      return tl::unexpected<std::string>(name + ":" + std::to_string(number) + ": " +
                                         problem.what());
    }
  }
  return findings;
}

}  // namespace uidspec
