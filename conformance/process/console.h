// The runner's standard error: notes, and a progress line on a terminal. Thread-safe.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace uidspec {

// Writes `text` as one printable line.
void note(std::string_view text);

// Redraws the progress line, at most ten times a second and only on a terminal; only then is
// `text` called.
void show_progress(const std::function<std::string()>& text);

// Call before writing to standard output.
void clear_progress();

}  // namespace uidspec
