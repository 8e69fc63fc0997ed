#include "runner/known_failures.h"

#include <fmt/format.h>

#include "process/fatal.h"
#include "runner/files.h"
#include "runner/selection.h"

namespace uidspec {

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

bool KnownFailures::observe(const std::string& id, Levels levels, Seen seen) {
  bool any = false;
  const auto tell = [&](Line& line) {
    if ((line.levels & levels).empty()) return;
    line.seen.set(static_cast<std::size_t>(seen));
    any = true;
  };
  for (auto [entry, end] = plain_.equal_range(id); entry != end; ++entry)
    tell(lines_[entry->second]);
  for (const std::size_t index : globs_) {
    if (glob_matches(lines_[index].glob, id)) tell(lines_[index]);
  }
  return any;
}

bool KnownFailures::Line::is_stale() const {
  const auto saw = [&](Seen what) { return seen[static_cast<std::size_t>(what)]; };
  if (glob.empty() || saw(Seen::kFailed) || saw(Seen::kUndecided)) return false;
  return saw(Seen::kPassed) || !saw(Seen::kDeselected);
}

std::vector<std::string> KnownFailures::stale() const {
  std::vector<std::string> messages;
  for (const Line& line : lines_) {
    if (!line.is_stale()) continue;
    messages.push_back(
        fmt::format("{}: {} {}; remove it", line.place, line.glob,
                    line.seen.any() ? "passes now" : "matches nothing that was checked"));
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
