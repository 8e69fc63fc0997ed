// The limits past which a file is refused with kTooLarge. See docs/formats.md.
#pragma once

#include <cstddef>

namespace uidspec {

inline constexpr std::size_t kMaxFileBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMaxDepth = 96;        // Elements within each other.
inline constexpr std::size_t kMaxAttributes = 256;  // On one element.

// The strings of one result, taken together. A binary file can name a long string many times at
// two bytes a use, so a small file may stand for a huge result.
inline constexpr std::size_t kMaxResultBytes = std::size_t{128} << 20;

}  // namespace uidspec
