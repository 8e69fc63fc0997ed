// Puts cases to an adapter and judges the outcomes: the heart of `run` and `identify`.
#pragma once

#include <string>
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
  std::vector<std::string> required;  // Globs of the ops that must be compared and never skipped.
  bool keep_cases = false;            // Whether Results::cases is to have every case.
  // Whether a list of known failures will be written, which needs every failure and every case.
  bool writes_list = false;
  // Whether to judge the levels that the adapter does not claim. The full phones are left out then,
  // since a failure on the one level that asks them would say nothing about levels.
  bool identifies = false;
};

// Asks the `strict` cases after all others, so that crashes on them cannot use up the restarts.
Results check_cases(CaseStream& cases, Adapter& adapter, const KnownFailures& known,
                    const CheckOptions& options);

}  // namespace uidspec
