// Ranges and sets of API levels.
#pragma once

#include <algorithm>
#include <bitset>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/ids/types.h"

namespace uidspec {

// An inclusive range; empty if first > last.
struct Levels {
  int first = kFirstApi.value;
  int last = kLastApi.value;

  bool empty() const { return first > last; }
  bool contains(int level) const { return first <= level && level <= last; }
  friend Levels operator&(Levels a, Levels b) {
    return {std::max(a.first, b.first), std::min(a.last, b.last)};
  }
};

// Bit N stands for API level N.
using LevelSet = std::bitset<kLastApi.value + 1>;

LevelSet to_set(Levels levels);

// The longest runs of `set`, in rising order.
std::vector<Levels> to_ranges(const LevelSet& set);

// "23", "17-22", "17-22, 29-35".
std::string to_string(Levels levels);
std::string to_string(const LevelSet& set);

// Reads "N" or "A-B", with A <= B.
std::optional<Levels> parse_levels(std::string_view text);

}  // namespace uidspec
