#include "uidspec/formats/line_files.h"

#include <algorithm>

#include "formats/bytes.h"
#include "formats/faults.h"
#include "formats/plain_text.h"
#include "uidspec/formats/tree.h"
#include "uidspec/names/bionic.h"

namespace uidspec {
namespace {

using Words = std::vector<std::string_view>;

// The lines of a text that are not blank.
class Lines {
 public:
  explicit Lines(std::string_view text) : text_(text) {}

  // Moves to the next one, if there is one.
  bool next() {
    const std::size_t start = text_.find_first_not_of(kWhiteSpace, end_);
    if (start == std::string_view::npos) return false;
    start_ = start;
    end_ = std::min(text_.find('\n', start_), text_.size());
    return true;
  }

  // Without its indentation.
  std::string_view line() const { return text_.substr(start_, end_ - start_); }
  bool is_indented() const { return text_.substr(0, start_).ends_with("        "); }
  bool lacks_line_end() const { return end_ == text_.size(); }

  // Its first words: more than any real line has before the last column that matters.
  Words words() const {
    constexpr std::size_t kMaxWords = 256;
    Words words;
    for (std::string_view rest = line(); !rest.empty() && words.size() < kMaxWords;) {
      words.push_back(rest.substr(0, rest.find_first_of(kWhiteSpace)));
      rest.remove_prefix(
          std::min(rest.find_first_not_of(kWhiteSpace, words.back().size()), rest.size()));
    }
    return words;
  }

  // Whether the file ends in this line, which has fewer words than each line noted before.
  bool is_cut(const Words& words) const {
    return lacks_line_end() && words.size() < fewest_words_.value_or(0);
  }
  void note_width(const Words& words) {
    fewest_words_ = std::min(words.size(), fewest_words_.value_or(words.size()));
  }

  Fault refuse(const std::string& cause) const {
    return malformed_in(text_, start_, cause + ": " + excerpt(line()));
  }
  Fault cut() const { return refuse("the file is cut in its last line"); }

 private:
  std::string_view text_;
  std::size_t start_{};
  std::size_t end_ = 0;
  std::optional<std::size_t> fewest_words_;
};

// The name and the flags in "NAME:FLAGS} anything", which may go on over the following lines.
// A name may hold any character, so it ends at the last ":FLAGS}" of a line.
Result<DumpedUser> finish_user(UserId id, std::string_view rest, Lines& lines) {
  const char* const name = rest.data();
  while (true) {
    for (std::size_t colon = 0; (colon = rest.rfind(':')) != std::string_view::npos;) {
      const std::string_view tail = rest.substr(colon + 1);
      const std::size_t brace = tail.find('}');
      const auto flags = parse_whole<std::uint32_t>(tail.substr(0, brace), 16);
      rest = rest.substr(0, colon);
      if (flags && brace != std::string_view::npos) {
        return DumpedUser{id, std::string(name, rest.data() + colon), *flags};
      }
    }
    const Lines last = lines;
    if (!lines.next() || lines.line().starts_with("UserInfo{")) {
      return last.refuse("a UserInfo is cut or lacks its flags in hex");
    }
    rest = lines.line();
  }
}

struct PsColumns {
  std::size_t user;
  std::size_t pid;
  bool starts_with_name =
      false;  // A name stands at the left of its column, and a number at the right.
};

// toybox calls the user's column UID under -f, and where it prints a number.
std::optional<PsColumns> ps_header(const Words& words) {
  const auto column = [&](std::string_view title) -> std::size_t {
    return std::find(words.begin(), words.end(), title) - words.begin();
  };
  const PsColumns columns{column("USER") < words.size() ? column("USER") : column("UID"),
                          column("PID"), column("USER") == 0};
  if (std::max(columns.user, columns.pid) == words.size()) return std::nullopt;
  return columns;
}

bool is_all_of(std::string_view word, std::string_view characters) {
  return word.find_first_not_of(characters) == std::string_view::npos;
}

bool is_digits(std::string_view word) { return is_all_of(word, "0123456789"); }

// toybox ends a name that it has shortened with a plus.
bool is_user_word(std::string_view word) {
  return is_all_of(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+");
}

// Without a header, a row is the user, the pid and more, after a security label under -Z.
std::optional<PsColumns> guess_ps_columns(const Words& words) {
  const std::size_t user = words[0].starts_with("u:") ? 1 : 0;
  if (words.size() < user + 3) return std::nullopt;
  return PsColumns{user, user + 1};
}

std::optional<ProcessRow> ps_row(const Words& words, std::optional<PsColumns> columns,
                                 ApiLevel api) {
  if (!columns || std::max(columns->user, columns->pid) >= words.size()) return std::nullopt;
  const std::string_view user = words[columns->user];
  const std::optional<std::int32_t> pid = xml::parse_int32(words[columns->pid]);
  if (!pid || !is_user_word(user)) return std::nullopt;
  if (user.empty() || !is_digits(user)) {
    return ProcessRow{*pid, std::string(user), getpwnam(user, api)};
  }
  const auto uid = parse_whole<std::uint32_t>(user, 10);
  if (!uid) return std::nullopt;
  return ProcessRow{*pid, std::string(user), NativeId{*uid}};
}

}  // namespace

Result<std::map<std::string, AppId>> read_packages_list(std::string_view bytes) {
  const Result<std::string> text = to_plain_text(bytes, StrayBytes::kRefuse);
  if (!text) return Fault(text.error());
  std::vector<std::pair<std::string_view, AppId>> packages;
  for (Lines lines(*text); lines.next();) {
    const Words words = lines.words();
    if (lines.is_cut(words)) return lines.cut();
    lines.note_width(words);
    if (words.size() < 4 || (words[2] != "0" && words[2] != "1") ||
        (!words[3].starts_with('/') && words[3] != "null")) {
      return lines.refuse("expected a package, its app id, 0 or 1 and its data folder");
    }
    const std::optional<std::int32_t> id = xml::parse_int32(words[1]);
    if (!id) return lines.refuse("the app id is not a decimal 32-bit integer");
    packages.emplace_back(words[0], AppId{*id});
  }
  // A large map is much quicker to fill in order.
  std::stable_sort(packages.begin(), packages.end(),
                   [](auto& a, auto& b) { return a.first < b.first; });
  std::map<std::string, AppId> by_name;
  for (const auto& [name, id] : packages) by_name.emplace_hint(by_name.end(), name, id);
  return by_name;
}

Result<std::vector<DumpedUser>> read_user_dump(std::string_view bytes) {
  constexpr std::string_view kOpening = "UserInfo{";
  const Result<std::string> text = to_plain_text(bytes, StrayBytes::kRefuse);
  if (!text) return Fault(text.error());
  std::vector<DumpedUser> users;
  for (Lines lines(*text); lines.next();) {
    if (lines.lacks_line_end() && kOpening.starts_with(lines.line())) return lines.cut();
    if (!lines.line().starts_with(kOpening)) continue;
    const std::string_view rest = lines.line().substr(kOpening.size());
    const std::size_t colon = rest.find(':');
    const std::optional<std::int32_t> id = xml::parse_int32(rest.substr(0, colon));
    if (!id) return lines.refuse("the user id is not a decimal 32-bit integer");
    Result<DumpedUser> user = finish_user(UserId{*id}, rest.substr(colon + 1), lines);
    if (!user) return Fault(user.error());
    users.push_back(std::move(*user));
  }
  if (!users.empty()) return users;
  Lines first(*text);
  first.next();
  return first.refuse("expected the UserInfo{...} lines of `pm list users` or `dumpsys user`");
}

Result<std::vector<ProcessRow>> read_ps(std::string_view bytes, ApiLevel api) {
  // The kernel cuts a thread's name after 15 bytes, even inside a character.
  Result<std::string> text = to_plain_text(bytes, StrayBytes::kKeep);
  if (!text) return Fault(text.error());
  // Columns copied from a web page are padded with no-break spaces.
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  for (std::size_t at = 0; (at = text->find(kNoBreakSpace, at)) != std::string::npos;) {
    text->replace(at, kNoBreakSpace.size(), "  ");
  }
  std::vector<ProcessRow> rows;
  std::optional<PsColumns> header;
  std::optional<Fault> stray;  // The first line that is no row. Before a header it is a title.
  Lines lines(*text);
  while (lines.next()) {
    // A bug report puts such lines around the output of each command.
    if (lines.line().starts_with("------") || lines.line().starts_with('[')) continue;
    Words words = lines.words();
    // Where bionic has an empty name for the uid, the first column is blank.
    if (header && header->starts_with_name && lines.is_indented() && is_digits(words[0])) {
      words.insert(words.begin(), "");
    }
    if (auto row = ps_row(words, header ? header : guess_ps_columns(words), api)) {
      if (lines.is_cut(words)) return lines.cut();
      lines.note_width(words);
      rows.push_back(std::move(*row));
    } else if (const std::optional<PsColumns> columns = ps_header(words)) {
      if (!header && rows.empty()) stray.reset();
      header = columns;
      lines.note_width(words);
    } else if (!stray) {
      stray = lines.refuse("expected a row of `ps`, with a user and a pid");
    }
  }
  if (stray) return *stray;
  if (rows.empty()) return lines.refuse("no process is listed");
  return rows;
}

}  // namespace uidspec
