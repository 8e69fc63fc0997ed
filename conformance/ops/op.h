// The one description of an op. Serving, validation, differential runs and help all read it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "ops/random.h"
#include "ops/shrink.h"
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

  // Whether the answer to these decodable arguments rests on an accident of Android's code that
  // a sensible port may decline. Unset: never.
  std::function<bool(const Json& args, ApiLevel api)> is_quirk;

  // Whether the protocol leaves a port free to answer these decodable arguments otherwise than
  // the model does, as it does for some damaged files. `diff` does not ask them. Unset: never.
  std::function<bool(const Json& args, ApiLevel api)> is_unspecified;

  // The arguments that one file of a libFuzzer corpus stands for, if any. Unset: the bytes steer
  // `generate`.
  std::function<std::optional<Json>(std::string_view bytes)> from_corpus;

  std::optional<Sweepable> sweepable;
};

}  // namespace uidspec
