#include "ops/ids/sweep_op.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "ops/ids/generator.h"
#include "ops/input.h"
#include "ops/registry.h"
#include "uidspec/ids/ranges.h"

namespace uidspec {
namespace {

Block block_of(const Json& args) {
  return {args["from"].get<std::int64_t>(), args["count"].get<std::int64_t>()};
}

// The tiers of a sweepable op's ids, without new arguments for each.
class IdTiers {
 public:
  IdTiers(const Op& op, ApiLevel api) : op_(op), api_(api) {}

  Tier of(std::int64_t id) {
    id_ = id;
    return op_.tier(args_, api_);
  }

 private:
  const Op& op_;
  ApiLevel api_;
  Json args_;
  Json& id_ = args_[std::string(op_.sweepable->arg)];
};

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

// The lowest tier of the block's ids. A quirk lies at an end
// of the ids or comes back in every user, so the last id and two users' worth settle the rest.
Tier sweep_tier(const Json& args, ApiLevel api) {
  const Op& op = *swept_op(args);
  const Block block = block_of(args);
  if (block.count == 0) return Tier::kRequired;
  if (!unspecified_ids(op, block, api).empty()) return Tier::kUnspecified;
  IdTiers tiers(op, api);
  Tier lowest = tiers.of(block.from + block.count - 1);
  const std::int64_t end = block.from + std::min(block.count, std::int64_t{2} * kPerUserRange);
  for (std::int64_t id = block.from; id < end && lowest == Tier::kRequired; ++id) {
    lowest = tiers.of(id);
  }
  return lowest;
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

std::vector<std::int64_t> unspecified_ids(const Op& op, Block block, ApiLevel api) {
  std::vector<std::int64_t> ids;
  IdTiers tiers(op, api);
  const std::int64_t end = std::min<std::int64_t>(block.from + block.count, kApplicationIds.first);
  for (std::int64_t id = std::max<std::int64_t>(block.from, 0); id < end; ++id) {
    if (tiers.of(id) == Tier::kUnspecified) ids.push_back(id);
  }
  return ids;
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
           .generate = by_level(generate_sweep),
           .shrink = shrink_sweep,
           .tier = sweep_tier,
           .summed_op = swept_op}};
}

}  // namespace uidspec
