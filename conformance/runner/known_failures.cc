#include "runner/known_failures.h"

#include <fmt/format.h>

#include "runner/selection.h"
#include "system/fatal.h"
#include "system/files.h"

namespace uidspec {
namespace {

constexpr int kLastLevelOfFirstRelease = 35;

}  // namespace

KnownFailures::KnownFailures(const std::string& path) {
  LineReader reader(path);
  while (const auto text = reader.next()) add({std::string(*text), reader.place()});
}

void KnownFailures::add(Line line) {
  std::string_view rest = line.text;
  const auto skip_blanks = [&] {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t"), rest.size()));
  };
  const auto take = [&](std::size_t size) {
    const std::string_view taken = rest.substr(0, size);
    rest.remove_prefix(taken.size());
    return taken;
  };
  skip_blanks();
  while (!rest.empty() && std::string_view(" \t@#").find(rest.front()) == std::string_view::npos) {
    line.glob += take(rest.front() == '\\' ? 2 : 1);
  }
  if (!line.glob.empty() && rest.starts_with('@')) {
    const auto levels = parse_levels(take(rest.find_first_of(" \t#")).substr(1));
    if (!levels) throw Fatal(line.place + ": expected a level or FIRST-LAST after the @");
    line.levels = *levels;
  }
  skip_blanks();
  if (!rest.empty() && !rest.starts_with('#')) {
    throw Fatal(fmt::format("{}: unexpected '{}'; a comment starts with #", line.place, rest));
  }
  if (line.glob.find_first_of("*?[\\") != std::string::npos) {
    globs_.push_back(lines_.size());
  } else if (!line.glob.empty()) {
    plain_.emplace(line.glob, lines_.size());
  }
  lines_.push_back(std::move(line));
}

const std::vector<std::size_t>& KnownFailures::lines_matching(const std::string& id) {
  if (lines_.empty() || id == last_id_) return last_matches_;
  last_id_ = id;
  last_matches_.clear();
  for (auto [entry, end] = plain_.equal_range(id); entry != end; ++entry)
    last_matches_.push_back(entry->second);
  for (const std::size_t index : globs_) {
    if (glob_matches(lines_[index].glob, id)) last_matches_.push_back(index);
  }
  return last_matches_;
}

bool KnownFailures::observe(const std::string& id, Levels levels, Seen seen) {
  bool any = false;
  for (const std::size_t index : lines_matching(id)) {
    if ((lines_[index].levels & levels).empty()) continue;
    lines_[index].seen.insert(seen);
    any = true;
  }
  return any;
}

bool KnownFailures::carry_forward(const std::string& id, int level) {
  bool any = false;
  for (const std::size_t index : lines_matching(id)) {
    Line& line = lines_[index];
    if (line.levels.last != kLastLevelOfFirstRelease || level < line.levels.last) continue;
    any = line.carried_forward = true;
  }
  return any;
}

// A glob that also matches checks that pass is outdated only if a case is known to have changed.
bool KnownFailures::Line::is_outdated() const {
  return !is_in_use() && (saw(Seen::kExcused) || (saw(Seen::kNotCompared) && !saw(Seen::kPassed)));
}

bool KnownFailures::Line::is_stale() const {
  return !is_in_use() && !is_outdated() && (saw(Seen::kPassed) || !saw(Seen::kDeselected));
}

std::vector<std::string> KnownFailures::warnings() const {
  std::vector<std::string> messages;
  for (const Line& line : lines_) {
    if (line.is_outdated()) {
      messages.push_back(
          fmt::format("{}: {} excuses nothing here, since its cases are in a lower tier or were "
                      "corrected; it can go",
                      line.place, line.glob));
    } else if (line.carried_forward) {
      messages.push_back(
          fmt::format("{}: {} ends at API {}, but fails on later levels too; extend it to {}",
                      line.place, line.glob, line.levels.last, kLastApi.value));
    }
  }
  return messages;
}

std::vector<std::string> KnownFailures::stale() const {
  std::vector<std::string> messages;
  for (const Line& line : lines_) {
    if (!line.is_stale()) continue;
    messages.push_back(
        fmt::format("{}: {} {}; remove it", line.place, line.glob,
                    !line.seen.empty() ? "passes now" : "matches nothing that was checked"));
  }
  return messages;
}

std::string KnownFailures::without_stale() const {
  std::string text;
  for (const Line& line : lines_) {
    if (!line.is_stale()) text += line.text + "\n";
  }
  return text;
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
