#include "process/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <mutex>

#include "protocol/printable.h"

namespace uidspec {
namespace {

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
  std::fputs((printable(text) + "\n").c_str(), stderr);
}

void show_progress(const std::function<std::string()>& text) {
  static const bool is_terminal = isatty(STDERR_FILENO) != 0;
  if (!is_terminal) return;
  const std::lock_guard lock(console_mutex);
  static std::chrono::steady_clock::time_point next_draw;
  const auto now = std::chrono::steady_clock::now();
  if (now < next_draw) return;
  next_draw = now + std::chrono::milliseconds(100);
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
