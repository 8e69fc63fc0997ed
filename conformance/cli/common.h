// What several commands share.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cli/commands.h"
#include "process/adapter.h"
#include "runner/selection.h"

namespace uidspec {

// Writes to standard output at once. main() reports a failure to.
void print(std::string_view text);

Selection selection_of(const Options& options);

// Also starts catching Ctrl-C, since an adapter is about to run.
AdapterOptions adapter_options(const Options& options, std::optional<int> max_restarts);

bool file_exists(const std::string& path);

// Refuses, before the run, a report that could not be written or would replace an input. `path`
// is a member of `options`.
void check_report_path(const std::string& path, const Options& options);

}  // namespace uidspec
