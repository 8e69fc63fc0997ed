// Puts cases to an adapter and judges the outcomes: the heart of `run` and `identify`.
#pragma once

#include <vector>

#include "process/adapter.h"
#include "runner/case_stream.h"
#include "runner/known_failures.h"
#include "runner/results.h"
#include "runner/selection.h"

namespace uidspec {

struct CheckOptions {
  Selection selection;
  int shard = 1;  // Of every `shards` cases that would be sent, this one is, counting from 1.
  int shards = 1;
  std::vector<const Op*> required;  // Ops that must be implemented and never skipped.
  bool keep_cases = false;          // Whether to fill Results::cases.
  bool beyond_greeting = false;     // Whether to judge the levels that the adapter does not claim.
};

Results check_cases(CaseStream& cases, Adapter& adapter, KnownFailures& known,
                    const CheckOptions& options);

}  // namespace uidspec
