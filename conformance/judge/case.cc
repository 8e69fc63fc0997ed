#include "judge/case.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "ops/registry.h"
#include "protocol/base64.h"
#include "protocol/protocol.h"

namespace uidspec {
namespace {

// For a case without an id: one that stays the same when lines move.
std::string default_id(const Case& item) {
  const auto* bytes = reinterpret_cast<const Bytef*>(item.args_text.data());
  std::array<char, 32> rest{};
  std::snprintf(rest.data(), rest.size(), "/%08lx/api%d", crc32_z(0, bytes, item.args_text.size()),
                item.levels.first);
  return std::string(item.op->name) + rest.data();
}

Json load_args(const Arg& file, const FileLoader& load) {
  try {
    return Json{{"data", to_base64(load(file.string()))}};
  } catch (const std::runtime_error& problem) {
    file.reject(problem.what());
  }
}

}  // namespace

bool Case::has_tag(std::string_view tag) const {
  return std::find(tags.begin(), tags.end(), tag) != tags.end();
}

Tier Case::tier() const {
  for (const Tier tier : {Tier::kUnspecified, Tier::kStrict, Tier::kQuirk}) {
    if (has_tag(tag_of(tier))) return tier;
  }
  return Tier::kRequired;
}

const Op& Case::subject() const {
  const Op* swept = op->summed_op ? op->summed_op(args) : nullptr;
  return swept ? *swept : *op;
}

Case parse_case(std::string_view line, const FileLoader& load, bool needs_expect) {
  auto parsed = parse_json(line);
  if (!parsed) throw BadRequest(parsed.error());
  const Arg fields(*parsed, "");
  Case item;
  const Arg op = fields["op"];
  item.op = find_op(op.string());
  if (!item.op) op.reject("unknown op " + dump_json(op.json()) + "; `uidspec ops` lists them");
  item.op_name = item.op->name;
  item.levels = decode_levels(fields["api"]);

  const auto file = fields.find("file");
  if (file.has_value() == parsed->contains("args")) {
    fields.reject(R"(expected exactly one of "args" and "file")");
  }
  if (file) item.file = file->string();
  item.args = file ? load_args(*file, load) : std::move((*parsed)["args"]);
  item.args_text = dump_json(item.args);

  if (needs_expect) {
    const Arg expect = fields["expect"];
    item.expect = Answer::decode(expect.only({"ok", "error", "message"}));
  }
  if (item.decodes()) item.op->decode(Arg(item.args, "args"));

  const auto id = fields.find("id");
  item.id = id && !id->string().empty() ? id->string() : default_id(item);
  if (const auto source = fields.find("source")) item.source = source->string();
  if (const auto tags = fields.find("tags")) item.tags = tags->strings();
  if (const auto needs = fields.find("needs")) {
    item.needs = needs->strings();
    if (const auto respell = item.op->takes.respell) {
      for (std::string& need : item.needs) need = respell(need);
    }
  } else if (item.op->scenario && item.decodes()) {
    item.needs = item.op->scenario->needs(item.args);
    item.are_needs_implied = true;
  }
  if (const auto text = fields.find("note")) item.note = text->string();
  if (const auto release = fields.find("revised"); release && release->json().is_string()) {
    item.revised = release->string();
  }
  return item;
}

std::string case_line(const Case& item) {
  std::string line = R"({"id":)" + dump_json(item.id) + R"(,"op":)" + dump_json(item.op->name) +
                     R"(,"api":)" + dump_json(Json::array({item.levels.first, item.levels.last}));
  if (!item.source.empty()) line += R"(,"source":)" + dump_json(item.source);
  if (!item.tags.empty()) line += R"(,"tags":)" + dump_json(item.tags);
  if (!item.needs.empty() && !item.are_needs_implied)
    line += R"(,"needs":)" + dump_json(item.needs);
  if (!item.revised.empty()) line += R"(,"revised":)" + dump_json(item.revised);
  if (!item.note.empty()) line += R"(,"note":)" + dump_json(item.note);
  return line + R"(,"args":)" + item.args_text + R"(,"expect":)" +
         dump_json(item.expect.to_json()) + "}";
}

std::optional<Case> derive_case(const Op& op, Input input, int api) {
  Assessment assessment;
  try {
    assessment = input.origin ? input.origin->assessment() : assess(op, input.args, ApiLevel{api});
  } catch (const BadRequest&) {
    return std::nullopt;
  }
  Case item;
  item.op = &op;
  item.op_name = op.name;
  item.levels = {api, api};
  item.source = "derived";
  item.tags = std::move(assessment.tags);
  if (assessment.tier != Tier::kRequired) item.tags.emplace_back(tag_of(assessment.tier));
  item.expect = std::move(assessment.answer);
  if (item.expect.message_is_explanation) item.expect.message.reset();
  if (item.expect.kind == Answer::Kind::kSkip) return std::nullopt;
  item.needs = std::move(assessment.needs);
  item.origin = std::move(input.origin);
  item.args = std::move(input.args);
  item.args_text = dump_json(item.args);
  item.id = default_id(item);
  return item;
}

}  // namespace uidspec
