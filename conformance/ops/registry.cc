#include "ops/registry.h"

#include <utility>

#include "ops/input.h"

namespace uidspec {

const std::vector<Op>& all_ops() {
  static const std::vector<Op> ops = [] {
    std::vector<Op> all;
    for (const auto subject : {
             arithmetic_ops,
             name_ops,
             access_ops,
             sweep_ops,
             file_ops,
             shell_ops,
             package_ops,
             shared_user_ops,
             user_ops,
             user_type_ops,
         }) {
      for (Op& op : subject()) all.push_back(std::move(op));
    }
    return all;
  }();
  return ops;
}

const Op* find_op(std::string_view name) {
  for (const Op& op : all_ops()) {
    if (op.name == name) return &op;
  }
  return nullptr;
}

tl::expected<Call, std::string> decode_args(const Op& op, const Json& args) {
  try {
    return op.decode(Arg(args, "args"));
  } catch (const BadRequest& problem) {
    return tl::unexpected<std::string>(problem.what());
  }
}

Assessment assess(const Op& op, const Json& args, ApiLevel api) {
  if (op.assess) return op.assess(args, api);
  Answer answer = op.decode(Arg(args, "args"))(api);
  return {std::move(answer),
          op.tier ? op.tier(args, api) : Tier::kRequired,
          {},
          op.scenario ? op.scenario->needs(args) : std::vector<std::string>()};
}

bool shrink(const Op& op, const Input& input, const InputOffer& offer) {
  if (input.origin) return input.origin->shrink(offer);
  return op.shrink(input.args, [&](Json args) { return offer(Input{std::move(args)}); });
}

}  // namespace uidspec
