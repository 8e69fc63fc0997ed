// Files that are one change away from a known one. A change keeps lengths, string pools, end tags
// and line ends right, so most results are files that a device could hold.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "ops/random.h"

namespace uidspec::gen {

// What a fuzzer knows of the code under test. The functions may be unset.
struct MutationHints {
  // A number to try in place of `old`, such as one that the code compares with.
  std::function<std::int64_t(Random& random, std::int64_t old)> number;
  // Changes a name or a value, as by a string that the code compares with.
  std::function<void(Random& random, std::string& text)> text;
  // One change in this many is meant to damage the file.
  int damage_odds = 8;
};

// `bytes` with one change: to its tree if it is text XML, ABX or AXML, and otherwise to its lines.
std::string mutate_file(Random& random, std::string_view bytes, const MutationHints& hints = {});

}  // namespace uidspec::gen
