#include "inprocess/trial.h"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "ops/files/file_op.h"
#include "ops/registry.h"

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
  for (const std::string& text : values["API"]) {
    const std::optional<Levels> level = parse_levels(text);
    if (!level || level->first != level->last || !op.levels.contains(level->first)) {
      return Refusal("API " + text + " is not one level of " + to_string(op.levels));
    }
    trial.wish_.api = ApiLevel{level->first};
  }
  trial.judge_ = Judge(values["STRICT"] == std::vector<std::string>{"TRUE"});
  if (values.contains("FIELDS")) {
    const auto limited = trial.judge_.limit_to_fields(op, values["FIELDS"]);
    if (!limited) return Refusal("FIELDS: " + limited.error());
  }
  if (values.contains("TAKES")) {
    const auto limited = trial.judge_.limit_to_takes(op, values["TAKES"]);
    if (!limited) return Refusal("TAKES: " + limited.error());
  }
  trial.wish_.takes = trial.judge_.takes(op);
  trial.wish_.skip_tags = values["SKIP_TAGS"];
  trial.takes_only_a_file_ = decode_args(op, file_args("")).has_value();
  if (values["API"].empty()) trial.wish_.api = trial.latest_level_taken();
  const std::vector<TakeChoices::Choice>& choices = op.takes.choices;
  const auto is_taken = [&](const TakeChoices::Choice& choice) {
    return choice.levels.contains(trial.api().value) && trial.wish_.takes.allows(choice.name);
  };
  if (values.contains("TAKES") && std::none_of(choices.begin(), choices.end(), is_taken))
    return Refusal("API " + std::to_string(trial.api().value) + " has nothing that TAKES names");
  return trial;
}

// A port that reads only what older releases write, and names no level, is asked on the last of
// those.
ApiLevel Trial::latest_level_taken() {
  constexpr int kSamples = 8;
  gen::Random random(1);
  for (int level = op_->levels.last; level >= op_->levels.first; --level) {
    wish_.api = ApiLevel{level};
    for (int i = 0; i < kSamples; ++i) {
      const CasePtr item = case_for(op_->generate(random, wish_));
      if (item && judge_.tier(*item) == Tier::kRequired && item->expect.kind == Answer::Kind::kOk)
        return wish_.api;
    }
  }
  return ApiLevel{op_->levels.last};
}

bool Trial::is_asked(const Case& item) const {
  const auto skips = [&](const std::string& tag) {
    // What the port takes by name is no longer `strict`.
    return tag == tag_of(Tier::kStrict) ? judge_.tier(item) == Tier::kStrict : item.has_tag(tag);
  };
  return item.op == op_ && judge_.is_taken(item) &&
         std::none_of(wish_.skip_tags.begin(), wish_.skip_tags.end(), skips);
}

CasePtr Trial::case_for_file(std::string_view file, std::shared_ptr<const Origin> origin) const {
  // An optional argument is left out, so that a port need not ask for it.
  std::optional<Json> args = takes_only_a_file_ ? file_args(file) : op_->from_corpus(file);
  std::optional<Case> item =
      args ? derive_case(*op_, {std::move(*args)}, api().value) : std::nullopt;
  if (!item || !is_asked(*item)) return nullptr;
  item->origin = std::move(origin);
  return std::make_shared<const Case>(std::move(*item));
}

CasePtr Trial::case_for(Input input) const {
  // A corpus and a crash file hold only the bytes, so those must decide any other argument.
  if (input.args.size() > 1) return case_for_file(op_->file->bytes(input.args), input.origin);
  std::optional<Case> item = derive_case(*op_, std::move(input), api().value);
  return item && is_asked(*item) ? std::make_shared<const Case>(std::move(*item)) : nullptr;
}

}  // namespace uidspec::inprocess
