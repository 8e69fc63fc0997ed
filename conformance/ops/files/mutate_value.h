// Changes to one number or string of a file, for the mutators of trees and of lines.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "ops/files/mutator.h"

namespace uidspec::gen {

// The number that all of `text` spells in decimal, with no plus and no leading zero.
std::optional<std::int64_t> plain_decimal(std::string_view text);

// Another number, which most often fits in 32 bits.
std::int64_t mutate_number(Random& random, std::int64_t old, const MutationHints& hints);

// Another string of the same kind: a number for a number, and a uid's name for a uid's name.
std::string mutate_string(Random& random, std::string text, const MutationHints& hints);

// `bytes` cut short, or with a few of them changed, removed or repeated.
std::string damage_bytes(Random& random, std::string bytes);

// The position of one item of a non-empty list.
template <typename Items>
auto any_place(Random& random, Items& items) {
  return items.begin() + static_cast<std::ptrdiff_t>(random.below(items.size()));
}

}  // namespace uidspec::gen
