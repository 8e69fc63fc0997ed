#include "judge/excerpt.h"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "protocol/json.h"
#include "protocol/printable.h"

namespace uidspec {
namespace {

// A text within both limits is shown whole.
constexpr std::size_t kShortTextLines = 12;
constexpr std::size_t kShortTextBytes = 1000;

constexpr std::size_t kLineBytes = 180;
constexpr std::size_t kLinesAround = 2;
constexpr std::size_t kLinesAtEachEnd = 5;
constexpr std::size_t kLinesWithinRecord = 5;
constexpr std::size_t kMostLinesOfRecord = 30;
constexpr std::size_t kMostCluesShown = 3;
constexpr std::size_t kMostWordsInClue = 8;

using LineNumbers = std::vector<std::size_t>;  // From 0, rising.

// Adds the numbers and texts in `value`, down to `depth` objects or arrays below it.
void add_clue_words(const Json& value, int depth, Clue& clue) {
  if (clue.size() == kMostWordsInClue) return;
  if (value.is_number_integer()) clue.push_back(dump_json(value));
  if (value.is_string()) {
    const auto& text = value.get_ref<const std::string&>();
    const std::string word = text.substr(0, text.find('\n'));
    if (!word.empty()) clue.push_back(word);
  }
  if (!value.is_structured() || depth == 0) return;
  for (const Json& part : value) {
    // The items of a list within an entry, such as an element's children, have lines of their own.
    if (!part.is_array()) add_clue_words(part, depth - 1, clue);
  }
}

const Json* part_of(const Json& value, const std::string& step) {
  if (value.is_object()) return value.contains(step) ? &value[step] : nullptr;
  const std::size_t index = std::strtoul(step.c_str(), nullptr, 10);
  return value.is_array() && index < value.size() ? &value[index] : nullptr;
}

bool is_name_character(char c) {
  return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || c == '.';
}

// Where `word` stands in `line` without being a part of a longer name or number.
std::size_t find_whole_word(std::string_view line, std::string_view word) {
  for (std::size_t at = 0; (at = line.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || !is_name_character(line[at - 1])) &&
        (end == line.size() || !is_name_character(line[end]))) {
      return at;
    }
  }
  return std::string_view::npos;
}

// The lines that have the most words of `clue`.
LineNumbers lines_with(const std::vector<std::string_view>& lines, const Clue& clue) {
  LineNumbers best;
  std::ptrdiff_t most = 1;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const auto count = std::count_if(clue.begin(), clue.end(), [&](const std::string& word) {
      return find_whole_word(lines[i], word) != std::string_view::npos;
    });
    if (count > most) best.clear();
    most = std::max(most, count);
    if (count == most) best.push_back(i);
  }
  return best;
}

// One line for each clue, in order. A dump names a package in many sections, so of the places where
// the first clue stands, this takes the one that the most others follow, and the soonest.
LineNumbers follow_clues(const std::vector<std::string_view>& lines,
                         const std::vector<Clue>& clues) {
  std::vector<LineNumbers> places;
  for (const Clue& clue : clues) {
    if (LineNumbers found = lines_with(lines, clue); !found.empty())
      places.push_back(std::move(found));
  }
  if (places.empty()) return {};
  LineNumbers best;
  const auto span = [](const LineNumbers& trail) { return trail.back() - trail.front(); };
  for (const std::size_t start : places.front()) {
    LineNumbers trail{start};
    for (auto place = places.begin() + 1; place != places.end(); ++place) {
      const auto next = std::lower_bound(place->begin(), place->end(), trail.back());
      if (next != place->end()) trail.push_back(*next);
    }
    if (trail.size() > best.size() || (trail.size() == best.size() && span(trail) < span(best)))
      best = std::move(trail);
  }
  if (best.size() == 1) return best;
  // A record repeats its name, as in its paths. The first of those lines is its heading.
  auto start = std::lower_bound(places.front().begin(), places.front().end(), best.front());
  while (start != places.front().begin() && *start - *(start - 1) <= kLinesWithinRecord) --start;
  if (best.front() - *start <= kMostLinesOfRecord) best.front() = *start;
  return best;
}

// `line`, or if it is long, its start and the part around the innermost clue that it has.
std::string fitted_line(std::string_view line, const std::vector<Clue>& clues) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  std::size_t at = 0;
  for (const Clue& clue : clues) {
    for (const std::string& word : clue) {
      const std::size_t found = find_whole_word(line.substr(at), word);
      if (found == std::string_view::npos) continue;
      at += found;
      break;
    }
  }
  if (line.size() <= kLineBytes) return printable_lines(line);
  const auto part = [&](std::size_t start, std::size_t size) {
    const auto whole_character = [&](std::size_t end) {
      while (end > 0 && end < line.size() && (line[end] & 0xc0) == 0x80) --end;
      return end;
    };
    const std::size_t first = whole_character(start);
    const std::size_t end = whole_character(start + size);
    return printable_lines(line.substr(first, end - first)) + (end < line.size() ? " ..." : "");
  };
  if (at < kLineBytes * 3 / 4) return part(0, kLineBytes);
  return part(0, kLineBytes / 2) + " " + part(at - kLineBytes / 4, kLineBytes / 2);
}

std::vector<std::string_view> lines_of_text(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(text.size(), lines.back().size() + 1));
  }
  return lines;
}

}  // namespace

std::vector<Clue> clues_to(const Json& result, const Path& path, const ResultShape& shape) {
  std::vector<Clue> clues;
  const Json* value = &result;
  Path so_far;
  for (const std::string& step : path) {
    const bool is_item = value->is_array();
    so_far.push_back(step);
    value = part_of(*value, step);
    if (!is_item && shape.field_at(so_far) != step) clues.push_back({step});
    if (!value) return clues;
    if (is_item || so_far.size() == path.size())
      add_clue_words(*value, is_item ? 3 : 1, clues.emplace_back());
  }
  // A text has no word for `true` that all formats share, but it may name the field.
  if (!path.empty() && value->is_boolean()) clues.back().push_back(path.back());
  return clues;
}

std::string excerpt(std::string_view text, const std::vector<Clue>& clues, std::size_t named_line) {
  const std::vector<std::string_view> lines = lines_of_text(text);
  if (lines.size() <= kShortTextLines && text.size() <= kShortTextBytes)
    return printable_lines(text);

  LineNumbers trail = follow_clues(lines, clues);
  if (trail.empty() && named_line > 0 && named_line <= lines.size()) trail = {named_line - 1};
  std::map<std::size_t, bool> shown{{0, false}};  // Whether each is marked.
  const auto show = [&](std::size_t middle, std::size_t around) {
    for (std::size_t i = middle - std::min(middle, around); i <= middle + around; ++i) {
      if (i < lines.size()) shown.try_emplace(i, false);
    }
  };
  if (trail.empty()) {
    show(0, kLinesAtEachEnd - 1);
    show(lines.size() - 1, kLinesAtEachEnd - 1);
  } else {
    for (std::size_t i = trail.size() - std::min(trail.size(), kMostCluesShown); i < trail.size();)
      show(trail[i++], 0);
    show(trail.back(), kLinesAround);
    shown[trail.back()] = true;
  }

  const std::size_t width = std::to_string(lines.size()).size();
  std::string out;
  for (const auto& [index, is_marked] : shown) {
    if (index > 0) out += shown.contains(index - 1) ? "\n" : "\n...\n";
    const std::string number = std::to_string(index + 1);
    out.append(width - number.size(), ' ').append(number).append(is_marked ? "> " : "  ");
    out += fitted_line(lines[index], clues);
  }
  const std::size_t rest = lines.size() - 1 - shown.rbegin()->first;
  return rest > 0 ? out + "\n... and " + count_of(rest, "more line") : out;
}

}  // namespace uidspec
