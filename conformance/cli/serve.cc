#include "cli/serve.h"

#include <unistd.h>

#include <cstdio>

#include "cli/commands.h"
#include "cli/common.h"
#include "system/descriptors.h"
#include "system/fatal.h"
#include "system/line_buffer.h"

namespace uidspec {

void serve_requests(const Service& service, Seconds batch_time) {
  std::string replies;
  auto last_flush = Clock::now();
  const auto flush = [&] {
    print(replies);
    replies.clear();
    last_flush = Clock::now();
  };
  const auto serve = [&](std::string_view request) {
    if (request.find_first_not_of(" \t\r") == std::string_view::npos) return;
    replies.append(serve_line(request, service)).push_back('\n');
    if (Clock::now() - last_flush >= batch_time) flush();
  };
  const Fd input = duplicate(STDIN_FILENO);
  LineBuffer requests;
  for (Chunk chunk; std::ferror(stdout) == 0;) {
    const std::string_view more = read_some(input, chunk).value_or("");
    if (more.empty()) break;
    requests.append(more);
    while (const auto line = requests.next_line()) serve(*line);
    flush();
  }
  if (std::ferror(stdout) == 0) serve(requests.rest());
  flush();
}

int serve_command(const Options& /*options*/) {
  serve_requests(model_service(), std::chrono::milliseconds(1));
  return kExitConforms;
}

}  // namespace uidspec
