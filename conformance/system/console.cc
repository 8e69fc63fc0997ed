#include "system/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <mutex>

#include "protocol/printable.h"

namespace uidspec {
namespace {

using namespace std::chrono_literals;

std::mutex console_mutex;
bool progress_is_shown = false;

void erase_progress_line() {
  if (progress_is_shown) std::fputs("\r\x1b[K", stderr);
  progress_is_shown = false;
}

}  // namespace

void note(std::string_view text) {
  const std::lock_guard lock(console_mutex);
  erase_progress_line();
  std::string line;
  for (const char c : text) line += c == '\t' ? "    " : std::string(1, c);
  std::fputs((printable(line) + "\n").c_str(), stderr);
}

void show_progress(const std::function<std::string()>& text) {
  static const bool is_terminal = isatty(STDERR_FILENO) != 0;
  const std::lock_guard lock(console_mutex);
  const auto now = std::chrono::steady_clock::now();
  static std::chrono::milliseconds pause = is_terminal ? 100ms : 5s;
  static auto next_draw = is_terminal ? now : now + pause;
  if (now < next_draw) return;
  next_draw = now + pause;
  if (!is_terminal) {
    pause = std::min<std::chrono::milliseconds>(2 * pause, 10min);
    std::fputs((printable(text()) + "\n").c_str(), stderr);
    return;
  }
  // A line that wraps cannot be erased.
  winsize size{};
  const std::size_t width =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
  std::fputs(("\r" + printable(text()).substr(0, width - 1) + "\x1b[K").c_str(), stderr);
  progress_is_shown = true;
}

void clear_progress() {
  const std::lock_guard lock(console_mutex);
  erase_progress_line();
}

}  // namespace uidspec
