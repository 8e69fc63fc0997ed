#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <filesystem>

#include "cli/commands.h"
#include "cli/common.h"
#include "process/line_buffer.h"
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

void serve_converter(const ConverterKind& kind, const std::vector<std::string>& command) {
  Converter converter(command, kind.files);
  const std::string name = converter_name(command);
  const auto serve = [&](std::string_view request) {
    if (request.find_first_not_of(" \t\r") == std::string_view::npos) return;
    print(wrap_line(request, kind, converter, name) + "\n");
  };
  LineBuffer requests;
  while (std::ferror(stdout) == 0 && requests.read_from(STDIN_FILENO) != LineBuffer::Read::kEnd) {
    while (const auto line = requests.next_line()) serve(*line);
  }
  serve(requests.rest());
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
    serve_converter(kind, options.adapter);
  } catch (const ConverterCrash& crash) {
    die_of(crash.signal);
  }
  return kExitConforms;
}

}  // namespace uidspec
