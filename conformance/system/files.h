// The runner's own files: writing them, and (in reading.h) reading them. Every failure is a Fatal
// that names the file.
#pragma once

#include <string>
#include <string_view>

#include "system/reading.h"

namespace uidspec {

// Whether `path` is what standard output writes to: /dev/stdout, or the FILE of `>FILE`.
bool is_standard_output(const std::string& path);

// Whether `path` can only be added to, and not read back or replaced: a pipe, a device, or a name
// such as /dev/stdout, even if that has been redirected to a file.
bool is_stream(const std::string& path);

// Whether the two paths lead to one file, which need not exist yet.
bool is_same_file(const std::string& a, const std::string& b);

// Fails now if write_file(path) is bound to, so that no long run is wasted.
void require_writable(const std::string& path);

// Replaces the file in one step, by renaming: after a failure the old one is as it was.
void write_file(const std::string& path, std::string_view text);

// Adds all of `text` or none of it.
void append_to_file(const std::string& path, std::string_view text);

}  // namespace uidspec
