#include "protocol/levels.h"

#include <charconv>

namespace uidspec {

LevelSet to_set(Levels levels) {
  LevelSet set;
  const Levels known = levels & Levels{};
  for (int level = known.first; level <= known.last; ++level) set.set(level);
  return set;
}

std::vector<Levels> to_ranges(const LevelSet& set) {
  std::vector<Levels> ranges;
  for (int level = kFirstApi.value; level <= kLastApi.value; ++level) {
    if (!set[level]) continue;
    if (!set[level - 1]) ranges.push_back({level, level});
    ranges.back().last = level;
  }
  return ranges;
}

std::string to_string(Levels levels) {
  const std::string first = std::to_string(levels.first);
  return levels.first == levels.last ? first : first + "-" + std::to_string(levels.last);
}

std::string to_string(const LevelSet& set) {
  std::string text;
  for (const Levels range : to_ranges(set)) text += (text.empty() ? "" : ", ") + to_string(range);
  return text;
}

std::optional<Levels> parse_levels(std::string_view text) {
  const char* const end = text.data() + text.size();
  Levels levels;
  auto read = std::from_chars(text.data(), end, levels.first);
  levels.last = levels.first;
  if (read.ec == std::errc{} && read.ptr != end && *read.ptr == '-') {
    read = std::from_chars(read.ptr + 1, end, levels.last);
  }
  if (read.ec != std::errc{} || read.ptr != end || levels.empty()) return std::nullopt;
  return levels;
}

}  // namespace uidspec
