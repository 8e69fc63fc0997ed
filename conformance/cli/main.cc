#include <iostream>
#include <string>
#include <string_view>

#include "cli/inspect.h"
#include "ops/protocol.h"

int main(int argc, char** argv) {
  if (argc > 2 && std::string_view(argv[1]) == "inspect") {
    return uidspec::inspect_command({argv[argc - 1], argc > 3});
  }
  for (std::string line; std::getline(std::cin, line);) {
    std::cout << uidspec::serve_line(line) << '\n';
  }
}
