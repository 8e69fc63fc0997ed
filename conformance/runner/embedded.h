// The files of conformance/cases/, as the build puts them into the program.
#pragma once

#include <span>
#include <string_view>

namespace uidspec {

struct EmbeddedFile {
  std::string_view path;  // Relative to that folder.
  std::string_view bytes;
};

// Sorted by path.
std::span<const EmbeddedFile> embedded_files();

}  // namespace uidspec
