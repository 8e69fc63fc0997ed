// The files of conformance/cases/ and the adapters' templates, as the build puts them into the
// program.
#pragma once

#include <span>
#include <string_view>

namespace uidspec {

struct EmbeddedFile {
  std::string_view path;  // From conformance/cases/, or "templates/" and a name.
  std::string_view bytes;
};

// The cases are sorted by path.
std::span<const EmbeddedFile> embedded_files();

}  // namespace uidspec
