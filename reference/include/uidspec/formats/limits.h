// The limits past which a file is refused with kTooLarge. See docs/encodings.md.
#pragma once

#include <cstddef>

namespace uidspec {

inline constexpr std::size_t kMaxFileBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMaxDepth = 96;        // Elements within each other.
inline constexpr std::size_t kMaxAttributes = 256;  // On one element.

// In AXML, strings may share their bytes, and so may attributes. This is by how much the strings
// that are read may exceed their pool, and the attributes their file.
inline constexpr std::size_t kMaxOverlapBytes = std::size_t{1} << 20;

// A longer value is no number. Without a bound, a run of zeros that a file interns would be read
// at every use.
inline constexpr std::size_t kMaxNumberLength = 1024;

// The strings of one result, taken together. A binary file can name a long string many times at
// two bytes a use, so a small file may stand for a huge result.
inline constexpr std::size_t kMaxResultBytes = std::size_t{128} << 20;

}  // namespace uidspec
