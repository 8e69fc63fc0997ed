// Compares a port with the model on every id of a range.
#pragma once

#include <cstdint>
#include <optional>

#include "judge/failure.h"
#include "ops/ids/sweep_op.h"
#include "process/adapter.h"

namespace uidspec {

struct SweepOptions {
  AdapterOptions adapter;
  const Op* op;  // Sweepable.
  int level;
  Block ids;
  int jobs;  // Each job has a thread and an adapter of its own.
};

struct SweepResults {
  std::int64_t agreed = 0;       // Ids, which after a failure may include some beyond it.
  std::int64_t skipped = 0;      // Ids that the port declined.
  std::int64_t unspecified = 0;  // Ids that were not asked, since nothing fixes their answers.
  bool by_checksum = false;
  std::int64_t first_difference = 0;  // The lowest id that differs, if there is a failure.
  std::optional<Failure> failure;
};

// Throws Fatal if the adapter does not start, or lacks the op or the level.
SweepResults run_sweep(const SweepOptions& options);

}  // namespace uidspec
