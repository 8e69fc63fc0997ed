#include <unistd.h>

#include <cstdio>

#include "cli/commands.h"
#include "cli/common.h"
#include "ops/serve.h"
#include "process/line_buffer.h"
#include "protocol/protocol.h"
#include "system/fatal.h"

namespace uidspec {

int serve_command(const Options& /*options*/) {
  LineBuffer requests;
  std::string replies;
  auto last_flush = Clock::now();
  const auto flush = [&] {
    print(replies);
    replies.clear();
    last_flush = Clock::now();
  };
  const auto serve = [&](std::string_view request) {
    if (request.find_first_not_of(" \t\r") == std::string_view::npos) return;
    replies.append(serve_line(request)).push_back('\n');
    // Quick replies share a write; a slow one must not wait for the next.
    if (Clock::now() - last_flush > std::chrono::milliseconds(1)) flush();
  };
  while (std::ferror(stdout) == 0 && requests.read_from(STDIN_FILENO) != LineBuffer::Read::kEnd) {
    while (const auto line = requests.next_line()) serve(*line);
    flush();
  }
  serve(requests.rest());
  flush();
  return kExitConforms;
}

}  // namespace uidspec
