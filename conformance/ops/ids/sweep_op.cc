#include "ops/ids/sweep_op.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "ops/ids/generator.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

Block block_of(const Json& args) {
  return {args["from"].get<std::int64_t>(), args["count"].get<std::int64_t>()};
}

Call decode_sweep(const Arg& args) {
  args.only({"op", "from", "count"});
  const Op* op = find_op(args["op"].string());
  if (!op || !op->sweepable) args["op"].reject("expected the name of an op that takes one id");
  const std::int64_t from = args["from"].integer(op->sweepable->min_id, op->sweepable->max_id);
  const Block block{from, args["count"].integer(0, op->sweepable->max_id - from + 1)};
  return [op, block](ApiLevel api) {
    if (!op->levels.contains(api.value)) {
      return Answer::skip(std::string(op->name) + " covers API " + to_string(op->levels));
    }
    return Answer::ok(sweep_checksum(*op, block, api));
  };
}

Json generate_sweep(gen::Random& random, ApiLevel /*api*/) {
  const Op& op = *find_op(random.pick({"getpwuid", "getgrgid", "format_uid"}));
  const std::int64_t from =
      std::max<std::int64_t>(gen::any_uid(random).value, op.sweepable->min_id);
  return sweep_args(
      op, {from, std::min<std::int64_t>(random.between(0, 300), op.sweepable->max_id - from + 1)});
}

// A block rests on a quirk if one of its ids does. Every id of a user stands for its twins in the
// users after it, so the first two users' worth of a long block settle the matter.
Tier sweep_tier(const Json& args, ApiLevel api) {
  const Op& op = *swept_op(args);
  if (!op.tier) return Tier::kRequired;
  const Block block = block_of(args);
  Json one;
  Json& id = one[std::string(op.sweepable->arg)];
  for (std::int64_t i = 0; i < std::min<std::int64_t>(block.count, 200000); ++i) {
    id = block.from + i;
    if (op.tier(one, api) == Tier::kQuirk) return Tier::kQuirk;
  }
  return Tier::kRequired;
}

bool shrink_sweep(const Json& args, const Offer& offer) {
  const Op& op = *swept_op(args);
  const auto [from, count] = block_of(args);
  const std::int64_t half = count / 2;
  return half > 0 && (offer(sweep_args(op, {from, half})) ||
                      offer(sweep_args(op, {from + half, count - half})));
}

}  // namespace

Json sweep_args(const Op& op, Block block) {
  return {{"op", op.name}, {"from", block.from}, {"count", block.count}};
}

std::string sweep_checksum(const Op& op, Block block, ApiLevel api) {
  constexpr std::int64_t kIdsAtOnce = 2048;  // Their lines stay in the processor's first cache.
  std::string lines;
  uLong crc = 0;
  for (std::int64_t done = 0; done < block.count; done += kIdsAtOnce) {
    lines.clear();
    op.sweepable->append(lines, block.from + done, std::min(kIdsAtOnce, block.count - done), api);
    crc = crc32_z(crc, reinterpret_cast<const Bytef*>(lines.data()), lines.size());
  }
  std::array<char, 9> hex{};
  std::snprintf(hex.data(), hex.size(), "%08x", static_cast<std::uint32_t>(crc));
  return hex.data();
}

const Op* swept_op(const Json& args) {
  const auto name = args.find("op");
  return name != args.end() && name->is_string() ? find_op(name->get_ref<const std::string&>())
                                                 : nullptr;
}

std::vector<Op> sweep_ops() {
  return {{.name = "sweep",
           .args = "op, from, count",
           .doc = "docs/protocol.md#sweeps",
           .decode = decode_sweep,
           .generate = generate_sweep,
           .shrink = shrink_sweep,
           .tier = sweep_tier,
           .summed_op = swept_op}};
}

}  // namespace uidspec
