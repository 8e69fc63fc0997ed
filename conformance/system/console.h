// The runner's standard error: notes, and progress. Thread-safe.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace uidspec {

// Writes `text` as one printable line.
void note(std::string_view text);

// On a terminal, redraws the progress line at most ten times a second. In a log, adds a line after
// five seconds and then ever more rarely, down to one in ten minutes. Only then is `text` called.
void show_progress(const std::function<std::string()>& text);

// Call before writing to standard output.
void clear_progress();

}  // namespace uidspec
