// The program: runs a command, and turns what went wrong into a message and an exit status.
#include <cstdio>
#include <exception>

#include "cli/commands.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/interrupt.h"

int main(int argc, char** argv) {
  try {
    const int status = uidspec::dispatch(argv[0], {argv + 1, argv + argc});
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    if (status != uidspec::kExitConforms && uidspec::interrupted()) return status;
    uidspec::note("uidspec: cannot write to standard output");
  } catch (const std::exception& problem) {
    uidspec::note(std::string("uidspec: ") + problem.what());
  }
  return uidspec::interrupted() ? uidspec::kExitInterrupted : uidspec::kExitUsage;
}
