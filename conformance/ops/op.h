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
#include "ops/tier.h"
#include "protocol/answer.h"
#include "protocol/arg.h"
#include "protocol/levels.h"

namespace uidspec {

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

// The model's answer to one input, and what may be asked of a port for it.
struct Assessment {  // NOLINT(bugprone-exception-escape): see Answer.
  Answer answer;
  Tier tier = Tier::kRequired;
  std::vector<std::string> tags;  // Besides the tier's, such as "abx" and "damaged".
};

// One step of a scenario, for a report.
struct StepView {
  std::string name;  // Such as "create_user".
  std::string text;  // Its place and its arguments.
};

// Every function but `decode` and `assess` is given only arguments that `decode` accepts.
struct Op {
  std::string_view name;
  Levels levels;
  std::string_view args;  // For help: "user_id, app_id".
  std::string_view doc;   // Where the rule is described: "docs/rules.md#uid-arithmetic".

  // Checks and decodes the arguments, without running the model. Throws BadRequest.
  std::function<Call(const Arg& args)> decode;

  // Arguments that `decode` accepts, chosen to find bugs.
  std::function<Json(gen::Random& random, ApiLevel api)> generate;

  // Offers simpler arguments. They need not decode; those that do not are passed over.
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

  // Where a value has several right spellings, as a float has, changes the port's right ones in
  // `actual` to those of `expected`. `actual` may be any JSON. Unset: there is only one spelling.
  std::function<void(const Json& args, const Json& expected, Json& actual)> respell;

  // The input for a report, in about `limit` bytes. It may have several lines, and the report makes
  // each printable. Unset: the arguments as JSON.
  std::function<std::string(const Json& args, std::size_t limit)> show_input;

  // The step that item `index` of the result belongs to. Set only for a scenario.
  std::function<std::optional<StepView>(const Json& args, std::size_t index)> step;

  // The bytes of the file that the arguments carry. Set only for an op that reads a file.
  std::function<std::string(const Json& args)> file;

  // 0 for an input of ordinary size. Each higher class has room for bugs that no smaller input can
  // show, so `diff` takes care to try such inputs and reports them apart. Unset: always 0.
  std::function<int(const Json& args)> size_class;

  // Arguments that are a small change away from `args`, for searching around known inputs.
  std::function<Json(const Json& args, gen::Random& random, ApiLevel api)> mutate;

  // The op whose answers this one sums up, which a port must have too; null if the arguments, which
  // need not decode, name none. Set only for `sweep`.
  std::function<const Op*(const Json& args)> summed_op;

  // The arguments that one file of a libFuzzer corpus stands for, if any. Unset: the bytes steer
  // `generate`.
  std::function<std::optional<Json>(std::string_view bytes)> from_corpus;

  std::optional<Sweepable> sweepable;
};

}  // namespace uidspec
