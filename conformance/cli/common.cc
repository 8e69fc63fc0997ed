#include "cli/common.h"

#include <cstdio>
#include <filesystem>

#include "process/fatal.h"
#include "process/interrupt.h"
#include "runner/files.h"

namespace uidspec {

void print(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
}

Selection selection_of(const Options& options) {
  Selection selection{ops_matching(options.op_globs), options.api.value_or(Levels{}),
                      options.skip_tags, options.strict};
  // A correct port may fail these, so they are asked only on request.
  if (!options.unspecified) selection.skip_tags.emplace_back("unspecified");
  return selection;
}

AdapterOptions adapter_options(const Options& options, std::optional<int> max_restarts) {
  if (options.adapter.empty()) {
    throw Fatal("name the adapter's command after `--`, as in: uidspec run -- python3 adapter.py");
  }
  catch_interrupts();
  return {options.adapter, Seconds(options.timeout), options.trace, max_restarts};
}

bool file_exists(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

void check_report_path(const std::string& path, const Options& options) {
  if (path.empty()) return;
  require_writable(path);
  std::vector<std::string> inputs = options.case_files;
  if (&path != &options.write_known_failures) inputs.push_back(options.known_failures);
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (file_exists(input) && std::filesystem::equivalent(input, path, ignored)) {
      throw Fatal(path + " is an input of this run; write the report to another file");
    }
  }
}

}  // namespace uidspec
