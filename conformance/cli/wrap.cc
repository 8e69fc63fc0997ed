#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "cli/commands.h"
#include "cli/serve.h"
#include "system/console.h"
#include "system/fatal.h"
#include "wrap/kinds.h"

namespace uidspec {
namespace {

// What the reports call the converter: "python3 abx.py" for `python3 tools/abx.py -q {in}`.
std::string converter_name(const std::vector<std::string>& command) {
  std::string name = std::filesystem::path(command[0]).filename();
  for (std::size_t i = 1; i < command.size(); ++i) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(command[i], ignored)) continue;
    name += " " + std::filesystem::path(command[i]).filename().string();
  }
  return name;
}

// Ends this process as the converter ended, which is how a runner learns of a crash.
[[noreturn]] void die_of(int signal) {
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
  _exit(128 + signal);
}

}  // namespace

int wrap_command(const Options& options) {
  const ConverterKind& kind = find_converter_kind(options.value);
  if (options.adapter.empty()) {
    throw Fatal(fmt::format(
        "give the converter after `--`: uidspec wrap {} -- PROGRAM {{in}} {{out}}", kind.name));
  }
  if (isatty(STDIN_FILENO) != 0) {
    note("This is an adapter, and waits for requests. Put `uidspec run --` before the command.");
  }
  try {
    std::signal(SIGXFSZ, [](int /*signal*/) {});  // The write fails instead, and says why.
    Converter converter(options.adapter, kind.files);
    // A run may crash or hang, so no reply is kept waiting.
    serve_requests(converter_service(kind, converter, converter_name(options.adapter)), Seconds(0));
  } catch (const ConverterCrash& crash) {
    if (crash.signal != 0) die_of(crash.signal);
    return crash.status;
  }
  return kExitConforms;
}

}  // namespace uidspec
