#include "runner/known_failures.h"

#include <fmt/format.h>

#include <charconv>
#include <optional>

#include "runner/selection.h"
#include "system/fatal.h"

namespace uidspec {
namespace {

using Release = std::array<int, 3>;

constexpr std::string_view kReleaseLineStart = "# Written by uidspec ";

// Each API level that the first release did not have, and the release that added it.
constexpr std::array<std::pair<int, std::string_view>, 1> kAddedLevels{{{36, "0.2.0"}}};

// Reads the "0.3.0" that `text` starts with.
std::optional<Release> parse_release(std::string_view text) {
  Release release{};
  for (int& number : release) {
    const auto read = std::from_chars(text.data(), text.data() + text.size(), number);
    if (read.ec != std::errc{}) return std::nullopt;
    text.remove_prefix(read.ptr - text.data());
    if (text.starts_with('.')) text.remove_prefix(1);
  }
  return release;
}

KnownFailures::Line parse_list_line(std::string_view rest, std::string place) {
  KnownFailures::Line line{std::string(rest), std::move(place)};
  const auto take = [&](std::size_t size) {
    const std::string_view taken = rest.substr(0, size);
    rest.remove_prefix(taken.size());
    return taken;
  };
  take(rest.find_first_not_of(" \t"));
  while (!rest.empty() && std::string_view(" \t@#").find(rest.front()) == std::string_view::npos) {
    line.glob += take(rest.front() == '\\' ? 2 : 1);
  }
  if (!line.glob.empty() && rest.starts_with('@')) {
    const auto levels = parse_levels(take(rest.find_first_of(" \t#")).substr(1));
    if (!levels) throw Fatal(line.place + ": expected a level or FIRST-LAST after the @");
    line.levels = *levels;
  }
  take(rest.find_first_not_of(" \t"));
  if (!rest.empty() && !rest.starts_with('#')) {
    throw Fatal(fmt::format("{}: unexpected '{}'; a comment starts with #", line.place, rest));
  }
  line.comment = rest;
  return line;
}

}  // namespace

KnownFailures::KnownFailures(LineReader reader) {
  std::optional<Release> oldest;  // Lists that were joined name several.
  int last_named_level = 0;
  while (const auto text = reader.next()) {
    if (text->starts_with(kReleaseLineStart)) {
      if (const auto release = parse_release(text->substr(kReleaseLineStart.size()))) {
        oldest = std::min(*release, oldest.value_or(*release));
        continue;
      }
    }
    const Line& line = lines_.emplace_back(parse_list_line(*text, reader.place()));
    if (line.glob.find_first_of("*?[\\") != std::string::npos) {
      globs_.push_back(lines_.size() - 1);
    } else if (!line.glob.empty()) {
      whole_ids_.emplace(line.glob, lines_.size() - 1);
    }
    if (to_set(line.levels) != to_set(Levels{}))
      last_named_level = std::max(last_named_level, line.levels.last);
  }
  release_ = oldest.value_or(Release{});
  for (const auto& [level, release] : kAddedLevels) {
    if (is_older_than(release) && last_named_level < level)
      last_level_ = std::min(last_level_, level - 1);
  }
}

std::vector<std::size_t> KnownFailures::entries_for(const std::string& id) const {
  std::vector<std::size_t> entries;
  for (auto [entry, end] = whole_ids_.equal_range(id); entry != end; ++entry)
    entries.push_back(entry->second);
  for (const std::size_t index : globs_) {
    if (glob_matches(lines_[index].glob, id)) entries.push_back(index);
  }
  return entries;
}

Levels KnownFailures::reach(const Line& entry, bool adapter_names_levels) const {
  if (adapter_names_levels || entry.levels.last != last_level_) return entry.levels;
  return {entry.levels.first, kLastApi.value};
}

bool KnownFailures::is_older_than(std::string_view release) const {
  const auto other = parse_release(release);
  return other ? release_ < *other : release_ == Release{};
}

std::string KnownFailures::release_line() {
  return std::string(kReleaseLineStart) + UIDSPEC_VERSION;
}

std::string KnownFailures::entry_for(std::string_view id) {
  std::string entry;
  for (const char c : id) {
    if (std::string_view("*?[\\ @#").find(c) != std::string_view::npos) entry += '\\';
    entry += static_cast<unsigned char>(c) < ' ' ? '?' : c;
  }
  return entry;
}

}  // namespace uidspec
