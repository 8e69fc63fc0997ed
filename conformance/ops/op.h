// The one description of an op. Serving, validation, differential runs and help all read it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ops/random.h"
#include "ops/shrink.h"
#include "ops/takes.h"
#include "ops/tier.h"
#include "protocol/arg.h"
#include "protocol/levels.h"

namespace uidspec {

// See protocol/answer.h and ops/input.h, which need the whole JSON library.
struct Answer;
struct Assessment;
struct Input;

// A decoded request: gives the model's answer on any of its op's levels. Owns its arguments.
using Call = std::function<Answer(ApiLevel)>;

// How an op of one id is asked about many ids at once.
struct Sweepable {
  std::string_view arg;  // The name of the op's one argument.
  std::int64_t min_id;
  std::int64_t max_id;
  // Appends a line for each of `count` ids from `from`: the answer as text, empty for an error.
  std::function<void(std::string& lines, std::int64_t from, std::int64_t count, ApiLevel)> append;
};

// What a generator is to make. It keeps to `takes` and `skip_tags` as far as it can, so that no
// time goes into inputs that will not be sent.
struct Wish {
  ApiLevel api;
  Takes takes;
  std::vector<std::string> skip_tags;
  bool full_phone = false;  // A file of a real phone's size. Other ops ignore it.
};

// The file of a full phone, which is made from a fixed seed when it is needed and not stored.
struct FullPhone {
  std::string name;  // The last part of its case's id, such as "ps-A" or "abx".
  Levels levels;
  std::vector<std::string> tags;   // Those of its Assessment, which is known only once it is made.
  std::vector<std::string> needs;  // Likewise.
  std::function<Input(ApiLevel api)> make;
};

// What only an op that reads a file has.
struct FileParts {
  // The bytes of the file that the arguments carry.
  std::function<std::string(const Json& args)> bytes;

  // Arguments that are a small change away from `args`, for searching around a file that has no
  // Origin.
  std::function<Json(const Json& args, gen::Random& random, ApiLevel api)> mutate;

  // 0 for a file of ordinary size. Each higher class has room for bugs that no smaller file can
  // show, so `diff` takes care to try such files and reports them apart.
  std::function<int(const Json& args)> size_class;

  // The file for a report, in about `limit` bytes. It may have several lines, and the report makes
  // each printable.
  std::function<std::string(const Json& args, std::size_t limit)> show;

  // Where a value has several right spellings, as a float has, changes the port's right ones in
  // `actual` to those of `expected`. `actual` may be any JSON. Unset: there is only one spelling.
  std::function<void(const Json& args, const Json& expected, Json& actual)> respell;

  // For a result that is itself a file: the tree in which answers are compared and shown, so that
  // no report has base64. It takes any JSON; one that holds no file gives a short text that says
  // why. Unset for other ops.
  std::function<Json(const Json& result)> unpack;

  std::vector<FullPhone> full_phones;
};

// One step of a scenario, for a report.
struct StepView {
  std::string name;  // Such as "create_user".
  std::string text;  // Its place and its arguments.
};

// What only an op that takes {"steps": [...]} and answers with one result a step has.
struct ScenarioParts {
  // The step that item `index` of the result belongs to.
  std::function<std::optional<StepView>(const Json& args, std::size_t index)> step;

  // The names of the steps in `args`, sorted and each once: what the scenario needs.
  std::function<std::vector<std::string>(const Json& args)> needs;
};

// Every function but `decode` and `assess` is given only arguments that `decode` accepts.
struct Op {
  std::string_view name;
  Levels levels;
  std::string_view args;  // For help: "user_id, app_id".
  std::string_view doc;   // Where the rule is described: "docs/rules.md#uid-arithmetic".

  // Checks and decodes the arguments, without running the model. Throws BadRequest.
  std::function<Call(const Arg& args)> decode;

  // An input that `decode` accepts, chosen to find bugs.
  std::function<Input(gen::Random& random, const Wish& wish)> generate;

  // Offers simpler arguments, for an input that has no Origin. They need not decode; those that do
  // not are passed over.
  Shrinker shrink = shrink_json;

  // The one function that decides an input's tier, for the cases, `derive`, `diff` and the fuzzers
  // alike. Unset: kRequired. Call it through registry.h.
  std::function<Tier(const Json& args, ApiLevel api)> tier;

  // In place of `tier`, for an op whose inputs have tags, or whose tier is best found in one pass
  // with the answer. Like `decode`, it throws BadRequest for arguments that it does not accept.
  std::function<Assessment(const Json& args, ApiLevel api)> assess;

  // Every path to a plain value that a result can hold, against which a greeting's `fields` are
  // checked. `[]` is any index, `*` any key, and a last `^` the whole result again:
  // {"packages.*", "ids.[]", "[].children.^"}. Empty if the result is a plain value.
  std::vector<std::string_view> result_paths;

  TakeChoices takes;

  // The op whose answers this one sums up, which a port must have too; null if the arguments, which
  // need not decode, name none. Set only for `sweep`.
  std::function<const Op*(const Json& args)> summed_op;

  // The arguments that one file of a libFuzzer corpus stands for, if any. Unset: the bytes steer
  // `generate`.
  std::function<std::optional<Json>(std::string_view bytes)> from_corpus;

  std::optional<Sweepable> sweepable;
  std::optional<FileParts> file;
  std::optional<ScenarioParts> scenario;
};

}  // namespace uidspec
