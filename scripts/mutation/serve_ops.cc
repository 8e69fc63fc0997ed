// A program that only serves the ops. What the linker drops from it is code that no op can reach.
// With an argument it does not flush after each reply.
#include <cstdio>
#include <cstdlib>
#include <string>

#include "ops/serve.h"

int main(int argc, char** /*argv*/) {
  char* line = nullptr;
  std::size_t room = 0;
  for (ssize_t size = 0; (size = getline(&line, &room, stdin)) > 0;) {
    const std::string reply = uidspec::serve_line({line, static_cast<std::size_t>(size)}) + "\n";
    std::fwrite(reply.data(), 1, reply.size(), stdout);
    if (argc == 1) std::fflush(stdout);
  }
  std::free(line);
}
