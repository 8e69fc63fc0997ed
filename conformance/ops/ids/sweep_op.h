// The `sweep` op: one checksum for an op's answers to a block of ids.
#pragma once

#include <cstdint>
#include <string>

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

// The op that the arguments of `sweep` name; null if there is none.
const Op* swept_op(const Json& args);

}  // namespace uidspec
