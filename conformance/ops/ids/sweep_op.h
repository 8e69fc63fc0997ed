// The `sweep` op: one checksum for an op's answers to a block of ids.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ops/op.h"

namespace uidspec {

struct Block {
  std::int64_t from;
  std::int64_t count;
};

// The arguments of `sweep` for `block` of `op`.
Json sweep_args(const Op& op, Block block);

// The model's answer to them. `op` must be sweepable and `block` within its ids.
std::string sweep_checksum(const Op& op, Block block, ApiLevel api);

// The ids of `block` whose tier is kUnspecified, in rising order. Only a system id of user 0 can
// be, so the time does not grow with the block.
std::vector<std::int64_t> unspecified_ids(const Op& op, Block block, ApiLevel api);

// The op that the arguments of `sweep` name; null if there is none.
const Op* swept_op(const Json& args);

}  // namespace uidspec
