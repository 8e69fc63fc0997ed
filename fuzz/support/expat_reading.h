// A second opinion on text XML, from expat.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "uidspec/formats/tree.h"

namespace uidspec::fuzz {

struct ExpatReading {
  // With text as docs/encodings.md defines it. Empty for an ill-formed file or a DOCTYPE.
  std::optional<xml::Document> document;
  std::string problem;
  bool stopped_beyond_ascii = false;  // Whether the problem is at a byte above 127.

  std::string version = "1.0";
  std::string encoding = "utf-8";
  std::size_t depth = 0;
  std::size_t most_attributes = 0;
};

ExpatReading read_with_expat(std::string_view bytes);

inline bool is_blank(std::string_view text) {
  return text.find_first_not_of(" \t\r\n") == std::string_view::npos;
}

}  // namespace uidspec::fuzz
