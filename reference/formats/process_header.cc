// Rows of `ps` and `top` under a header.
#include <algorithm>
#include <initializer_list>

#include "formats/process_columns.h"

namespace uidspec {
namespace {

bool is_title_among(std::string_view title, std::initializer_list<std::string_view> titles) {
  return std::find(titles.begin(), titles.end(), title) != titles.end();
}

// Sizes have units, and toolbox's overflow into negative numbers.
bool fits_number_column(std::string_view title, std::string_view word) {
  if (title.ends_with("ID")) return is_decimal(word);
  take_prefix(word, "-");
  return is_decimal(word.substr(0, 1));
}

}  // namespace

bool is_user_word(std::string_view word) {
  return std::all_of(word.begin(), word.end(), [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || c == '_' ||
           c == '-' || c == '+';
  });
}

bool is_state_word(std::string_view word) {
  return word.size() == 1 && is_made_of(word, "RSDTtZXxKWPI");
}

std::string_view rest_of_row(std::string_view line, std::string_view first) {
  line.remove_prefix(first.data() - line.data());
  return line.substr(0, line.find_last_not_of(" \t") + 1);
}

bool is_policy_word(std::string_view word) {
  return word == "-" || (word.size() == 2 && is_made_of(word, "abcdefghijklmnopqrstuvwxyz"));
}

std::optional<ProcessHeader> ProcessHeader::parse(std::string_view line) {
  if (!contains_text(line, "PID")) return std::nullopt;
  // `top` puts brackets in place of the spaces around the title by which it sorts.
  std::string spaced(line);
  std::replace_if(
      spaced.begin(), spaced.end(), [](char c) { return c == '[' || c == ']'; }, ' ');
  ProcessHeader header;
  for (const std::string_view word : split_words(spaced)) {
    const std::size_t start = word.data() - spaced.data();
    header.columns_.push_back(
        {line.substr(start, word.size()), start,
         is_title_among(word, {"NAME", "CMD", "ARGS", "COMM", "COMMAND", "CMDLINE", "THREAD",
                               "PROCESS", "Name", "Thread", "Proc"}),
         is_title_among(word, {"PPID", "TID", "VSZ", "VSIZE", "VSS", "RSS"})});
  }
  const std::size_t count = header.columns_.size();
  const auto place = [&](std::string_view title) {
    std::size_t index = 0;
    while (index < count && header.columns_[index].title != title) ++index;
    return index;
  };
  const auto has = [&](std::string_view title) { return place(title) < count; };
  // The user's column is called UID by `ps -f`, by toolbox's `top` and where it is a number.
  header.user_ = has("USER") ? place("USER") : place("UID");
  header.pid_ = place("PID");
  if (header.user_ == count || header.pid_ == count) return std::nullopt;
  header.is_padded_ = contains_text(line, "  ") && !contains_text(line, "\t");
  const bool is_toolbox_top = has("CPU%") && has("VSS");
  const bool is_busybox = header.pid_ == 0 && has("COMMAND") && (has("STAT") || has("TIME"));
  header.program_ = {is_toolbox_top || (has("VSIZE") && has("PC")), is_toolbox_top || is_busybox};
  return header;
}

std::size_t ProcessHeader::fewest_words() const {
  return std::count_if(columns_.begin(), columns_.end(), [](const Column& column) {
    return !is_title_among(column.title, {"PCY", "ABI", "Proc", "PROCESS"});
  });
}

std::string ProcessHeader::titles() const {
  std::string text;
  for (const Column& column : columns_) text.append(text.empty() ? "" : " ").append(column.title);
  return text;
}

bool ProcessHeader::names_two_users() const {
  return std::count_if(columns_.begin(), columns_.end(), [](const Column& column) {
           return column.title == "USER" || column.title == "UID";
         }) > 1;
}

bool ProcessHeader::is_under_title(std::string_view line, std::string_view word,
                                   std::size_t column) const {
  const std::size_t start = word.data() - line.data();
  const Column& above = columns_[column];
  return start < above.start + above.title.size() && above.start < start + word.size();
}

// Whether the row is lined up with the header, and has nothing where the user belongs.
bool ProcessHeader::has_blank_user(std::string_view line, const Words& words) const {
  constexpr std::size_t kNarrowestUser = 8;
  const std::string_view cell =
      line.substr(std::min(columns_[user_].start, line.size()), kNarrowestUser);
  const bool reaches_next_column = user_ + 1 == columns_.size() || cell.size() == kNarrowestUser;
  return is_padded_ && contains_text(line, "  ") && reaches_next_column &&
         cell.find_first_not_of(' ') == std::string_view::npos &&
         std::any_of(words.begin(), words.end(), [&](std::string_view word) {
           return is_decimal(word) && is_under_title(line, word, pid_);
         });
}

// Gives each column a word, as far as the first that may be blank or hold spaces.
std::optional<ProcessCells> ProcessHeader::count_from_left(std::string_view line,
                                                           const Words& words) const {
  const std::size_t last = std::max(pid_, user_);
  ProcessCells cells{{}, {}, program_};
  std::size_t next = 0;
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    const Column& column = columns_[index];
    if (index == user_ && has_blank_user(line, words)) continue;
    if (next == words.size()) {
      // In toolbox's `top` a name follows the user, so a last word is not the user.
      if (index <= last || (index == last + 1 && column.is_text && program_.is_toolbox)) return {};
      break;
    }
    if (index > last && (column.is_text || is_title_among(column.title, {"WCHAN", "STAT"}))) break;
    const std::string_view word = words[next];
    if (column.title == "PCY" && !is_policy_word(word)) continue;
    if (column.is_number && !fits_number_column(column.title, word)) return {};
    if (index == pid_) cells.pid = word;
    if (index == user_) cells.user = word;
    ++next;
  }
  return cells;
}

// With a name to the left, counts from the right; with names on both sides, needs a word each.
std::optional<ProcessCells> ProcessHeader::count_around_text(const Words& words) const {
  const auto is_text = [](const Column& column) { return column.is_text; };
  if (words.size() < columns_.size()) return std::nullopt;
  const std::size_t extra = words.size() - columns_.size();
  const auto word_of = [&](std::size_t index) -> std::optional<std::string_view> {
    const auto column = columns_.begin() + static_cast<std::ptrdiff_t>(index);
    if (extra == 0 || std::none_of(columns_.begin(), column, is_text)) return words[index];
    if (std::none_of(column, columns_.end(), is_text)) return words[index + extra];
    return std::nullopt;
  };
  const auto pid = word_of(pid_);
  const auto user = word_of(user_);
  if (!pid || !user) return std::nullopt;
  return ProcessCells{*pid, *user, program_};
}

// toybox starts a name under the start of its title, and ends a number under the end.
std::optional<ProcessCells> ProcessHeader::look_under_titles(std::string_view line,
                                                             const Words& words) const {
  if (!is_padded_) return std::nullopt;
  ProcessCells cells{{}, {}, program_};
  for (const std::string_view word : words) {
    const std::size_t start = word.data() - line.data();
    const auto ends_under = [&](const Column& column) {
      return is_decimal(word) && start + word.size() == column.start + column.title.size();
    };
    const Column& user = columns_[user_];
    if (ends_under(columns_[pid_])) cells.pid = word;
    if (start == user.start || (user.title == "UID" && ends_under(user))) cells.user = word;
  }
  if (cells.pid.empty() || (cells.user.empty() && !has_blank_user(line, words))) return {};
  return cells;
}

// How many words a column that holds no name takes, from words[next] on.
std::size_t ProcessHeader::column_words(std::size_t index, const Words& words,
                                        std::size_t next) const {
  const std::string_view title = columns_[index].title;
  const bool is_before_state = next + 1 < words.size() && is_state_word(words[next + 1]);
  if (title == "PCY") return is_policy_word(words[next]) && next + 1 < words.size() ? 1 : 0;
  if (title == "ABI") return words[next] == "32" || words[next] == "64" ? 1 : 0;
  // toolbox prints the state after the PC, under no title.
  if (title == "PC") return is_before_state && columns_[index + 1].title != "S" ? 2 : 1;
  // WCHAN is blank if the kernel gives none. The word is then the address that follows it.
  const bool is_before_address = is_title_among(columns_[index + 1].title, {"PC", "ADDR"});
  return title == "WCHAN" && is_before_address && is_before_state ? 0 : 1;
}

std::optional<std::string_view> ProcessHeader::find_name(std::string_view line, const Words& words,
                                                         bool has_user) const {
  const Column& last = columns_.back();
  if (!last.is_text) return std::nullopt;
  std::size_t next = 0;
  std::size_t index = 0;
  for (; !columns_[index].is_text && next < words.size(); ++index) {
    if (index != user_ || has_user) next += column_words(index, words, next);
  }
  if (next >= words.size()) return "";
  if (index + 1 == columns_.size()) return rest_of_row(line, words[next]);
  // An earlier name may hold spaces, as a thread's does in `top -H`, so the padding must tell.
  const std::size_t distance = last.start - columns_[index].start;
  const auto first = std::find_if(words.begin(), words.end(), [&](std::string_view word) {
    return is_padded_ && word.data() - words[next].data() == static_cast<std::ptrdiff_t>(distance);
  });
  if (first != words.end()) return rest_of_row(line, *first);
  if (words.size() - next == columns_.size() - index) return rest_of_row(line, words.back());
  return std::nullopt;
}

std::optional<ProcessCells> ProcessHeader::find_cells(std::string_view line,
                                                      const Words& words) const {
  const auto last = columns_.begin() + static_cast<std::ptrdiff_t>(std::max(pid_, user_));
  std::optional<ProcessCells> cells;
  if (std::none_of(columns_.begin(), last, [](const Column& column) { return column.is_text; })) {
    cells = count_from_left(line, words);
  } else {
    cells = look_under_titles(line, words);
    if (!cells) cells = count_around_text(words);
  }
  if (!cells || !is_decimal(cells->pid) || !is_user_word(cells->user)) return std::nullopt;
  return cells;
}

void ProcessHeader::note_row(Scanner& scan, const Words& words, const ProcessCells& cells) const {
  const bool starts_with_text = columns_[0].title == "USER" || columns_[0].title == "LABEL";
  const std::size_t pid_start = cells.pid.data() - scan.lines.whole_line().data();
  const bool is_lined_up = pid_start + cells.pid.size() >= columns_[pid_].start;
  scan.note(Oddity::kPasted, !is_lined_up || (starts_with_text && scan.lines.indent() > 0));
  scan.note(Oddity::kMissingPart, cells.name == "");
  std::size_t next = 0;
  for (std::size_t index = 0; index + 1 < columns_.size() && next < words.size(); ++index) {
    const Column& column = columns_[index];
    if (column.is_text || cells.user.empty()) break;
    const std::string_view word = words[next];
    const std::size_t count = column_words(index, words, next);
    next += count;
    // toolbox's `top` gives sizes a unit, and in its `ps` they can overflow.
    bool fits = !column.is_number || is_printed_number(word.substr(0, word.find('K'))) ||
                (column.title == "VSIZE" && word.starts_with('-'));
    if (column.title == "LABEL") fits = word.starts_with("u:") || word == "-";
    if (column.title == "S") fits = is_state_word(word);
    if (column.title == "ADDR") fits = is_made_of(word, kLowerHex);
    if (column.title == "PC") fits = is_made_of(word, kLowerHex) && count == 2;
    if (column.title == "WCHAN" && program_.is_toolbox) {
      const bool is_address = count == 1 && word.size() >= 8 && is_made_of(word, kLowerHex);
      scan.label(is_address ? "WCHAN as an address" : "WCHAN as a name");
    }
    scan.note(Oddity::kUnusualValue, !fits);
  }
}

}  // namespace uidspec
