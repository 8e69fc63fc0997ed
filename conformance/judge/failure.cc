#include "judge/failure.h"

#include <cstdlib>

#include "judge/excerpt.h"
#include "ops/registry.h"
#include "protocol/printable.h"

namespace uidspec {
namespace {

constexpr std::size_t kShownBytes = 400;
constexpr std::size_t kShownSteps = 6;
constexpr std::size_t kSearchedInputBytes = 1 << 24;
constexpr std::size_t kLargeInputBytes = 1 << 16;
constexpr std::size_t kKeptReplyBytes = 1 << 16;
constexpr std::size_t kLabelWidth = 10;

bool is_large(const Case& item) { return item.args_text.size() > kLargeInputBytes; }

LevelSet levels_that_agree(const Judge& judge, const Case& item, const Call& call,
                           const Answer& actual) {
  LevelSet levels;
  // A sweep may be billions of ids long, and a large file takes long to read.
  if (item.op->summed_op || is_large(item)) return levels;
  for (int api = item.op->levels.first; api <= item.op->levels.last; ++api) {
    levels[api] = judge.accepts(item, call(ApiLevel{api}), actual);
  }
  return levels;
}

// The model's own words on why the case's input is refused.
std::string reason_for_refusal(const Case& item, const Call& call, int level) {
  if (item.expect.kind != Answer::Kind::kError || item.expect.message) return "";
  if (!item.op->levels.contains(level)) return "";
  const Answer answer = call(ApiLevel{level});
  return agrees(item.expect, answer) ? printable(answer.message.value_or(""), kShownBytes) : "";
}

// The 12 of "line 12: ..." or of "... at line 12, column 3". 0 if `message` names no line.
std::size_t line_named_in(const std::string& message) {
  const std::size_t at = message.find("line ");
  return at == std::string::npos ? 0 : std::strtoul(message.c_str() + at + 5, nullptr, 10);
}

// A long scenario's other arguments, and the last steps before the one that gives result `index`.
std::string steps_before(const Case& item, std::size_t index) {
  Json others = item.args;
  others.erase("steps");
  std::string text = others.empty() ? "" : printable(dump_json(others), kShownBytes) + "\n";
  if (index > kShownSteps) text += "...\n";
  for (std::size_t i = index - std::min(index, kShownSteps); i < index; ++i) {
    if (const auto step = item.op->scenario->step(item.args, i))
      text += printable(step->text, kShownBytes / 2) + "\n";
  }
  if (!text.empty()) text.pop_back();
  return text;
}

// As much of the input as it takes to see the first difference.
std::string shown_input(const Failure& failure) {
  const Case& item = *failure.item;
  const Difference& difference = failure.differences.front();
  if (item.op->scenario && !difference.step.empty() && item.args_text.size() > kShownBytes)
    return steps_before(item, std::strtoul(difference.path.front().c_str(), nullptr, 10));
  if (!item.op->file || !item.decodes()) return printable(item.args_text, kShownBytes);
  const std::string text = item.op->file->show(item.args, kSearchedInputBytes);
  if (text.empty()) return "(empty)";
  // The lines of a binary file's tree are not those that a converter counts.
  const bool has_lines = !item.has_tag("abx") && !item.has_tag("axml");
  const std::string& message = failure.because.empty() ? difference.actual : failure.because;
  // What only the port's answer has is looked for under the port's words.
  const bool is_extra = difference.expected == "nothing" && failure.reply.contains("ok");
  const std::vector<Clue> clues =
      clues_to(readable_result(*item.op, is_extra ? failure.reply["ok"] : item.expect.value),
               difference.path, ResultShape(item.op->result_paths));
  return excerpt(text, clues, has_lines ? line_named_in(message) : 0);
}

}  // namespace

Failure Failure::describe(CasePtr item, int level, const Outcome& outcome, const Judge& judge) {
  Failure failure{.tier = judge.tier(*item),
                  .is_fault = outcome.is_fault(),
                  .differences = uidspec::differences(judge, *item, outcome),
                  .log = outcome.log};
  failure.levels.set(level);
  const auto call = decode_args(*item->op, item->args);
  if (call) failure.because = reason_for_refusal(*item, *call, level);
  if (outcome.answered()) {
    if (call) failure.right_on = levels_that_agree(judge, *item, *call, outcome.answer);
    failure.has_result = outcome.answer.kind == Answer::Kind::kOk;
    failure.reply = outcome.answer.to_json();
    if (dump_json(failure.reply).size() > kKeptReplyBytes) failure.reply = nullptr;
  }
  failure.item = std::move(item);
  return failure;
}

Failure Failure::only(const Difference& difference) const {
  Failure part = *this;
  part.differences = {difference};
  return part;
}

// Where only one side has a result, the difference has it whole, and a file would be base64.
Difference Failure::readable(Difference difference) const {
  const Op& op = *item->op;
  const bool expects_result = item->expect.kind == Answer::Kind::kOk;
  if (!op.file || !op.file->unpack || expects_result == has_result) return difference;
  if (expects_result) {
    difference.expected = printable(dump_json(op.file->unpack(item->expect.value)), kShownBytes);
  } else {
    difference.actual = reply.is_null()
                            ? "a large file"
                            : printable(dump_json(op.file->unpack(reply["ok"])), kShownBytes);
  }
  return difference;
}

std::vector<Failure::Detail> Failure::details() const {
  std::vector<Detail> lines;
  const auto add = [&](const char* label, const std::string& value) {
    if (!value.empty()) lines.emplace_back(label, value);
  };
  add("note", printable(item->note, kShownBytes));
  add("input", shown_input(*this));
  add("step", differences.front().step);
  for (const Difference& each : differences) {
    const Difference difference = readable(each);
    add(&each == &differences.front() ? "at" : "also at", difference.place);
    add("expected", difference.expected);
    add("because", because);
    add("actual", difference.actual);
    if (!difference.path.empty() && !difference.how.ends_with(difference.actual))
      add("how", difference.how);
  }
  if (item->op->summed_op) {
    add("next", "`uidspec sweep` finds the first id that differs");
  } else if (!is_fault && (right_on.any() || !(item->op->file || is_large(*item)))) {
    add("right on", right_on.any() ? "API " + to_string(right_on) : "no API level");
  }
  if (tier == Tier::kQuirk)
    add("quirk", "an accident of Android's code; --skip-tag quirk declines it");
  if (tier == Tier::kStrict) {
    add("strict", is_fault
                      ? "an input beyond what Android gives, which may be refused but must not\n"
                        "crash or hang; --skip-tag strict or the greeting's skip_tags declines it"
                      : "good manners beyond Android; compared only with --strict");
  }
  add("rule", std::string(item->subject().doc));
  add("log", printable_lines(log));
  return lines;
}

std::string Failure::text(const std::string& indent, const std::vector<Detail>& more) const {
  std::string out =
      indent + printable(item->id, kShownBytes) + " on API " + to_string(levels) + "\n";
  for (const std::vector<Detail>& part : {details(), more}) {
    for (auto [label, value] : part) {
      label.resize(kLabelWidth, ' ');
      out.append(indent).append("  ").append(label);
      for (const char c : value) {
        out += c;
        if (c == '\n') out.append(indent).append(2 + kLabelWidth, ' ');
      }
      out += '\n';
    }
  }
  return out;
}

Json Failure::to_json() const {
  const Difference& first = differences.front();
  Json json{{"id", item->id},
            {"op", item->op->name},
            {"api", ranges_json(levels)},
            {"known", known},
            {"kind", first.kind},
            {"expect", item->expect.to_json()},
            {"actual", is_fault ? Json{{"fault", first.actual}, {"log", log}} : reply},
            {"right_on", ranges_json(right_on)},
            {"doc", item->subject().doc}};
  if (!first.place.empty()) json["at"] = first.place;
  for (std::size_t i = 1; i < differences.size(); ++i) {
    json["also"].push_back({{"kind", differences[i].kind}, {"at", differences[i].place}});
  }
  if (tier != Tier::kRequired) json["tier"] = tag_of(tier);
  if (item->file.empty()) {
    json["args"] = item->args;
  } else {
    json["file"] = item->file;
  }
  return json;
}

Json ranges_json(const LevelSet& levels) {
  Json ranges = Json::array();
  for (const Levels range : to_ranges(levels))
    ranges.push_back(Json::array({range.first, range.last}));
  return ranges;
}

}  // namespace uidspec
