// What several commands share.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cli/commands.h"
#include "judge/failure.h"
#include "process/adapter.h"
#include "runner/selection.h"

namespace uidspec {

// Writes to standard output at once. main() reports a failure to.
void print(std::string_view text);

Selection selection_of(const Options& options);

// Also starts catching Ctrl-C, since an adapter is about to run.
AdapterOptions adapter_options(const Options& options, std::optional<int> max_restarts);

bool file_exists(const std::string& path);

// Refuses, before the run, a file that could not be written, would replace an input, or is named
// for two purposes.
void check_output_paths(const Options& options);

// The commands that rerun only this failure's case, and that write its file to disk.
std::vector<Failure::Detail> commands_for(const Failure& failure, const Options& options);

}  // namespace uidspec
