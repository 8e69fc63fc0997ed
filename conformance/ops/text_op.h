// Builds the ops whose argument is one string.
#pragma once

#include <string>
#include <utility>

#include "ops/input.h"
#include "ops/op.h"

namespace uidspec {

// Completes `op`, whose `args` is the name of the string. A corpus file is the string itself.
inline Op text_op(Op op, Answer (*answer)(std::string_view, ApiLevel),
                  std::string (*generate)(gen::Random&, ApiLevel)) {
  const std::string key(op.args);
  op.decode = [=](const Arg& args) -> Call {
    return [=, text = args.only({key})[key].string()](ApiLevel api) { return answer(text, api); };
  };
  op.generate = [=](gen::Random& random, const Wish& wish) {
    return Input{Json{{key, generate(random, wish.api)}}};
  };
  // Going through JSON text replaces what is not UTF-8.
  op.from_corpus = [=](std::string_view bytes) -> std::optional<Json> {
    return Json{{key, *parse_json(dump_json(bytes))}};
  };
  // Neither a C string nor a command line can hold a NUL.
  op.tier = [=, tier = op.tier](const Json& args, ApiLevel api) {
    const bool has_nul = args[key].get_ref<const std::string&>().find('\0') != std::string::npos;
    return has_nul ? Tier::kUnspecified : tier(args, api);
  };
  return op;
}

}  // namespace uidspec
