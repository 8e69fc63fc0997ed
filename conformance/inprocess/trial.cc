#include "inprocess/trial.h"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "ops/files/file_op.h"
#include "ops/registry.h"
#include "protocol/printable.h"

namespace uidspec::inprocess {
namespace {

std::string file_op_names() {
  std::string names;
  for (const Op& op : all_ops()) {
    if (op.file) names.append(names.empty() ? "" : ", ").append(op.name);
  }
  return names;
}

}  // namespace

tl::expected<Trial, std::string> Trial::from_settings(const char* const* settings) {
  using Refusal = tl::unexpected<std::string>;
  std::map<std::string, std::vector<std::string>> values;
  for (; *settings != nullptr; settings += 2) values[settings[0]].emplace_back(settings[1]);

  Trial trial;
  const std::string& name = values["OP"].at(0);
  trial.op_ = find_op(name);
  if (trial.op_ == nullptr || !trial.op_->file) {
    return Refusal("OP " + name + " is not an op that reads a file. These are: " + file_op_names());
  }
  const Op& op = *trial.op_;
  trial.api_ = ApiLevel{op.levels.last};
  for (const std::string& text : values["API"]) {
    const std::optional<Levels> level = parse_levels(text);
    if (!level || level->first != level->last || !op.levels.contains(level->first)) {
      return Refusal("API " + text + " is not one level of " + to_string(op.levels));
    }
    trial.api_ = ApiLevel{level->first};
  }
  trial.judge_ = Judge(values["STRICT"] == std::vector<std::string>{"TRUE"});
  if (values.contains("FIELDS")) {
    const auto limited = trial.judge_.limit_to_fields(op, values["FIELDS"]);
    if (!limited) return Refusal("FIELDS: " + limited.error());
  }
  trial.skip_tags_ = values["SKIP_TAGS"];
  trial.takes_only_a_file_ = decode_args(op, file_args("")).has_value();
  return trial;
}

CasePtr Trial::case_for(std::string_view file) const {
  // An optional argument is left out, so that a port need not ask for it.
  std::optional<Json> args = takes_only_a_file_ ? file_args(file) : op_->from_corpus(file);
  std::optional<Case> item =
      args ? derive_case(*op_, {std::move(*args)}, api_.value) : std::nullopt;
  const auto has_tag = [&](const std::string& tag) { return item->has_tag(tag); };
  if (!item || std::any_of(skip_tags_.begin(), skip_tags_.end(), has_tag)) return nullptr;
  return std::make_shared<const Case>(std::move(*item));
}

std::optional<Failure> Trial::failure_of(const CasePtr& item, const Outcome& outcome) const {
  if (!judge_.fails(*item, outcome)) return std::nullopt;
  return Failure::describe(item, api_.value, outcome, judge_);
}

Outcome outcome_of_reply(const char* reply) {
  if (reply == nullptr) return {.kind = Outcome::Kind::kBadReply, .detail = "returned null"};
  const auto bad = [&](const std::string& why) {
    return Outcome{
        .kind = Outcome::Kind::kBadReply,
        .detail = "returned an ill-formed reply (" + why + "): " + printable(reply, 300)};
  };
  const auto json = parse_json(reply);
  if (!json) return bad(json.error());
  try {
    return {.answer = Answer::decode(Arg(*json, "reply"))};
  } catch (const BadRequest& problem) {
    return bad(problem.what());
  }
}

}  // namespace uidspec::inprocess
