#include "runner/failure.h"

#include <fmt/format.h>

#include <charconv>
#include <sstream>

#include "ops/registry.h"
#include "protocol/printable.h"

namespace uidspec {
namespace {

constexpr std::size_t kShownBytes = 400;
constexpr std::size_t kKeptReplyBytes = 1 << 16;

// `text` with numbers as N and words as "...": "u10_a24" is "uN_aN", "u10_system" is "uN_...".
std::string shape_of(const Json& value) {
  if (!value.is_string()) return value.type_name();
  const auto& text = value.get_ref<const std::string&>();
  std::string shape;
  for (std::size_t at = 0; at < text.size() && shape.size() < 24;) {
    const bool digits = text[at] >= '0' && text[at] <= '9';
    const std::size_t end =
        digits ? text.find_first_not_of("0123456789", at) : text.find_first_of("0123456789", at);
    const std::string_view run = std::string_view(text).substr(at, end - at);
    shape += digits ? "N" : run.size() > 3 ? "..." : run;
    at += run.size();
  }
  return printable('"' + shape + '"');
}

std::string error_label(const Answer& answer) {
  const auto& name = answer.value.get_ref<const std::string&>();
  const bool plain = !name.empty() && name.size() <= 24 &&
                     name.find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == std::string::npos;
  return plain ? name : "another error";
}

// The scenario step that `path`, a place in the answer, belongs to.
std::optional<StepView> step_at(const Case& item, const std::string& path) {
  std::size_t index = 0;
  const bool is_item =
      path.starts_with('[') &&
      std::from_chars(path.data() + 1, path.data() + path.size(), index).ec == std::errc{};
  return is_item && item.op->step ? item.op->step(item.args, index) : std::nullopt;
}

// The first field named in `path`, unless it is a name from the data: "users" in "[3].users[0]".
std::string first_field(const std::string& path) {
  const std::size_t dot = path.find_first_of(".\"");
  if (dot == std::string::npos || path[dot] != '.') return "";
  return path.substr(dot + 1, path.find_first_of(".[", dot + 1) - dot - 1).substr(0, 24);
}

std::string value_kind(const Case& item, const Json& actual) {
  const JsonDifference difference = *first_difference(item.expect.value, actual);
  if (difference.path.empty()) {
    const std::string want = shape_of(item.expect.value);
    const std::string got = shape_of(actual);
    // A checksum has no shape worth telling apart.
    const bool alike = want == got || (actual.is_string() && &item.subject() != item.op);
    return alike ? "wrong value" : fmt::format("expected {}, got {}", want, got);
  }
  const std::string field = first_field(difference.path);
  std::string kind = field.empty() ? "wrong entry" : "wrong " + field;
  if (difference.actual == nullptr) kind += " (missing)";
  if (difference.expected == nullptr) kind += " (extra)";
  if (const auto step = step_at(item, difference.path))
    kind += " in step " + printable(step->name, 40);
  return kind;
}

std::string show_value(const Json* value) {
  return value ? printable(dump_json(*value), kShownBytes) : "nothing";
}

std::string show_answer(const Answer& answer) {
  if (answer.kind == Answer::Kind::kOk) return show_value(&answer.value);
  const std::string text = answer.message ? ": " + *answer.message : "";
  return printable("error " + answer.value.get<std::string>() + text, kShownBytes);
}

// Of two long texts, both from shortly before the first byte at which they differ.
void focus_on_difference(const Json& want, const Json& got, Failure& failure) {
  const auto& a = want.get_ref<const std::string&>();
  const auto& b = got.get_ref<const std::string&>();
  const std::size_t same = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
  if (same < 100) return;
  failure.place += fmt::format(" from byte {}", same - 40);
  failure.expected = printable(dump_json(a.substr(same - 40)), kShownBytes / 2);
  failure.actual = printable(dump_json(b.substr(same - 40)), kShownBytes / 2);
}

void describe_answer(const Case& item, const Answer& actual, Failure& failure) {
  failure.actual = show_answer(actual);
  if (item.expect.kind != Answer::Kind::kOk || actual.kind != Answer::Kind::kOk) return;
  const auto [path, want, got] = *first_difference(item.expect.value, actual.value);
  failure.place = printable(path, kShownBytes);
  failure.expected = show_value(want);
  failure.actual = show_value(got);
  if (want && got && want->is_string() && got->is_string())
    focus_on_difference(*want, *got, failure);
  if (const auto step = step_at(item, path)) failure.step = printable(step->text, kShownBytes);
}

LevelSet levels_that_agree(const Case& item, const Call& call, const Answer& actual) {
  LevelSet levels;
  // A sweep may be billions of ids long.
  if (&item.subject() != item.op) return levels;
  for (int api = item.op->levels.first; api <= item.op->levels.last; ++api) {
    levels[api] = agrees(call(ApiLevel{api}), actual);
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

std::string show_input(const Case& item) {
  if (!item.file.empty()) return "the file " + printable(item.file, kShownBytes);
  if (item.op->show_input) return printable(item.op->show_input(item.args, kShownBytes));
  return printable(item.args_text, kShownBytes);
}

}  // namespace

bool is_failure(const Case& item, const Outcome& outcome) {
  if (!outcome.answered()) return outcome.is_fault();
  return !outcome.skipped() && !agrees(item.expect, outcome.answer);
}

std::string failure_kind(const Case& item, const Outcome& outcome) {
  if (outcome.kind == Outcome::Kind::kCrash) return "crash";
  if (outcome.kind == Outcome::Kind::kTimeout) return "time-out";
  if (outcome.kind == Outcome::Kind::kBadReply) return "bad reply";
  const Answer& actual = outcome.answer;
  const bool wants_error = item.expect.kind == Answer::Kind::kError;
  const bool got_error = actual.kind == Answer::Kind::kError;
  if (!wants_error && !got_error) return value_kind(item, actual.value);
  if (wants_error && got_error && actual.value == item.expect.value) return "wrong message";
  return fmt::format("expected {}, got {}", wants_error ? error_label(item.expect) : "an answer",
                     got_error ? error_label(actual) : "an answer");
}

Failure Failure::describe(CasePtr item, int level, const Outcome& outcome) {
  Failure failure{.is_fault = outcome.is_fault(),
                  .kind = failure_kind(*item, outcome),
                  .expected = show_answer(item->expect),
                  .log = outcome.log};
  failure.levels.set(level);
  const auto call = decode_args(*item->op, item->args);
  if (call) failure.because = reason_for_refusal(*item, *call, level);
  if (outcome.answered()) {
    describe_answer(*item, outcome.answer, failure);
    if (call) failure.right_on = levels_that_agree(*item, *call, outcome.answer);
    failure.reply = outcome.answer.to_json();
    if (dump_json(failure.reply).size() > kKeptReplyBytes) failure.reply = nullptr;
  } else {
    failure.actual = printable("the adapter " + outcome.detail, 2 * kShownBytes);
  }
  failure.item = std::move(item);
  return failure;
}

std::vector<std::pair<std::string, std::string>> Failure::details() const {
  std::vector<std::pair<std::string, std::string>> lines;
  const auto add = [&](const char* label, const std::string& value) {
    if (!value.empty()) lines.emplace_back(label, value);
  };
  add("note", printable(item->note, kShownBytes));
  add("input", show_input(*item));
  add("step", step);
  add("at", place);
  add("expected", expected);
  add("because", because);
  add("actual", actual);
  if (&item->subject() != item->op) {
    add("next", "`uidspec sweep` finds the first id that differs");
  } else if (!is_fault) {
    add("right on", right_on.any() ? "API " + to_string(right_on) : "no API level");
  }
  if (item->has_tag("quirk"))
    add("quirk", "an accident of Android's code; --skip-tag quirk declines it");
  add("rule", std::string(item->subject().doc));
  std::istringstream log_lines(log);
  for (std::string line; std::getline(log_lines, line);) add("log", printable(line));
  return lines;
}

std::string Failure::text(const std::string& indent) const {
  std::string out =
      fmt::format("{}{} on API {}\n", indent, printable(item->id, kShownBytes), to_string(levels));
  for (const auto& [label, value] : details()) {
    out += fmt::format("{}  {:<9} {}\n", indent, label, value);
  }
  return out;
}

Json Failure::to_json() const {
  Json json{{"id", item->id},
            {"op", item->op->name},
            {"api", ranges_json(levels)},
            {"known", known},
            {"kind", kind},
            {"expect", item->expect.to_json()},
            {"actual", is_fault ? Json{{"fault", actual}, {"log", log}} : reply},
            {"right_on", ranges_json(right_on)},
            {"doc", item->subject().doc}};
  if (!place.empty()) json["at"] = place;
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
