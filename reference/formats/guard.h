// The guard around tinyxml2, which accepts much that is not XML and misreads some that is.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/result.h"

namespace uidspec::xml {

// Put before white space that tinyxml2 would drop. XML has no such character.
inline constexpr char kKeepSpace = '\1';

// A part of the text.
struct Span {
  std::uint32_t offset;
  std::uint32_t size;
};

// Where an attribute stands. Asked for its strings, tinyxml2 would go over every byte once more.
struct AttributePlace {
  Span name;
  std::optional<Span> value;  // Only if it needs no decoding.
};

struct Guarded {
  // The text with what tinyxml2 would misread mended, and every tag on its old line. Empty if the
  // text needs no mending.
  std::string mended;
  std::size_t elements = 0;
  std::vector<AttributePlace> attributes;  // In the order of the text.
};

// Checks `text` against the limits and against all of XML's grammar but two rules that tinyxml2
// gets right: end tags match, and attributes are not repeated.
// `text` must be UTF-8 without NUL or CR, and be followed by a NUL.
Result<Guarded> guard(std::string_view text);

}  // namespace uidspec::xml
