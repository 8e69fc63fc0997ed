// Reading and writing file descriptors of any kind: files, pipes and sockets, blocking or not.
// Those that are opened here are close-on-exec, so that an adapter inherits only what the runner
// did.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "system/fd.h"

namespace uidspec {

using Chunk = std::array<char, 1 << 16>;

struct Pipe {
  Pipe();  // Throws Fatal.

  Fd reader;
  Fd writer;
};

// -1, with errno set, on failure.
Fd duplicate(int fd);

// 1 for /dev/stdout, 63 for /dev/fd/63, and so on.
std::optional<int> descriptor_named(std::string_view path);

// Reads once, into `chunk`. Gives nothing if nothing has come yet, or at the end, where it also
// closes `file`.
std::string_view read_available(Fd& file, Chunk& chunk);

// Waits for some bytes, which are none at the end. Gives nothing, with errno set, on failure.
std::optional<std::string_view> read_some(const Fd& file, Chunk& chunk);

// False, with errno set, if not all of it was written.
bool write_all(const Fd& file, std::string_view text);

// Throws Fatal: "cannot VERB PATH: " and the text of the errno.
[[noreturn]] void file_failure(std::string_view verb, const std::string& path, int error);

}  // namespace uidspec
