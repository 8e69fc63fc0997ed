#include "cli/common.h"

#include <fmt/format.h>

#include <array>
#include <cstdio>
#include <filesystem>

#include "reports/wording.h"
#include "runner/known_failures.h"
#include "system/fatal.h"
#include "system/files.h"
#include "system/interrupt.h"

namespace uidspec {

void print(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
}

Selection selection_of(const Options& options) {
  return {.ops = ops_matching(options.op_globs),
          .ids = options.id_globs,
          .levels = options.api.value_or(Levels{}),
          .skip_tags = options.skip_tags,
          .strict = options.strict,
          .unspecified = options.unspecified};
}

AdapterOptions adapter_options(const Options& options, std::optional<int> max_restarts) {
  if (options.adapter.empty()) {
    throw Fatal("name the adapter's command after `--`, as in: uidspec run -- python3 adapter.py");
  }
  catch_interrupts();
  AdapterOptions adapter{
      .command = options.adapter, .trace = options.trace, .max_restarts = max_restarts};
  if (options.timeout) {
    adapter.timeout = Seconds(*options.timeout);
    adapter.time_to_exit = std::max(adapter.time_to_exit, adapter.timeout);
  }
  return adapter;
}

bool file_exists(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

void check_output_paths(const Options& options) {
  const std::array<std::pair<const char*, const std::string*>, 5> outputs{
      {{"--junit", &options.junit},
       {"--json", &options.json},
       {"--html", &options.html},
       {"--write-known-failures", &options.write_known_failures},
       {"--extract", &options.extract}}};
  for (const auto& [flag, path] : outputs) {
    if (path->empty() || *path == "/dev/null") continue;
    require_writable(*path);
    std::vector<std::string> inputs = options.case_files;
    if (path != &options.write_known_failures) inputs.push_back(options.known_failures);
    for (const std::string& input : inputs) {
      if (file_exists(input) && is_same_file(input, *path))
        throw Fatal(*path + " is an input of this run; write to another file");
    }
    for (const auto& [other_flag, other] : outputs) {
      if (other == path || other->empty() || !is_same_file(*path, *other)) continue;
      throw Fatal(
          fmt::format("{} and {} both name {}; give each its own file", flag, other_flag, *path));
    }
  }
}

std::vector<Failure::Detail> commands_for(const Failure& failure, const Options& options) {
  const Case& item = *failure.item;
  const auto command = [&](const char* name, std::vector<std::string> last_words) {
    std::vector<std::string> words{options.program, name};
    for (const std::string& file : options.case_files) words.insert(words.end(), {"--cases", file});
    words.insert(words.end(), {"--id", KnownFailures::entry_for(item.id)});
    if (item.tier() == Tier::kUnspecified) words.emplace_back("--unspecified");
    words.insert(words.end(), last_words.begin(), last_words.end());
    return shell_command(words);
  };
  std::vector<std::string> rest{"--api", std::to_string(to_ranges(failure.levels).front().first)};
  if (options.strict) rest.emplace_back("--strict");
  if (options.timeout) rest.insert(rest.end(), {"--timeout", fmt::format("{}", *options.timeout)});
  rest.emplace_back("--");
  rest.insert(rest.end(), options.adapter.begin(), options.adapter.end());
  std::vector<Failure::Detail> commands{{"rerun", command("run", rest)}};
  if (!item.op->file || !item.decodes()) return commands;
  rest = {"--extract", "failing-input"};
  // A full phone is another file on each level.
  if (item.full_phone) rest.insert(rest.begin(), {"--api", to_string(item.levels)});
  commands.emplace_back("its file", command("cases", rest));
  return commands;
}

}  // namespace uidspec
