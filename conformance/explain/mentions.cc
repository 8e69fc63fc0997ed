#include "explain/mentions.h"

#include <cctype>
#include <cstddef>
#include <set>
#include <string_view>

#include "explain/explain_id.h"
#include "uidspec/formats/words.h"
#include "uidspec/names/fixed_ids.h"

namespace uidspec {
namespace {

constexpr std::size_t kLongestIdWord = 40;

// No window is so narrow that it wraps one word more often. Without a limit, each line of a column
// of digits would be tried with each of the next 40.
constexpr int kMostWrapsInAWord = 4;

// What a word says about the number that follows it.
enum class IdLabel {
  kNone,
  kOne,     // `uid=10024`, `callingUid: 10024`, `UID 10024`.
  kList,    // `groups=3003,9997`.
  kUserId,  // `userId=` is a uid in dumpsys package and a user elsewhere.
};

IdLabel label_of(std::string_view word) {
  if (word.size() > kLongestIdWord || word.size() < 3 || is_ascii_digit(word.back()))
    return IdLabel::kNone;
  // The last part of a name in camel or snake case.
  const std::size_t part = word.find_last_of("UG_");
  std::string lower(word);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (lower == "userid") return IdLabel::kUserId;
  if (lower == "groups") return IdLabel::kList;
  if (lower.ends_with("appid") || lower == "app_id") return IdLabel::kOne;
  if (lower.ends_with("uuid") || lower.ends_with("guid")) {
    if (!word.ends_with("Uid")) return IdLabel::kNone;
  } else if (lower.size() == 4 && std::string_view("erso").find(lower[0]) != std::string::npos) {
    lower.erase(0, 1);  // The kernel's euid, ruid, suid and ouid.
  }
  for (const std::string_view stem : {"uid", "gid", "uids", "gids"}) {
    if (!lower.ends_with(stem)) continue;
    const std::size_t start = word.size() - stem.size();
    if (lower == stem || part == start || word[start - 1] == '_') {
      return stem.ends_with('s') ? IdLabel::kList : IdLabel::kOne;
    }
  }
  return IdLabel::kNone;
}

bool is_fixed_name(std::string_view word) {
  static const std::set<std::string_view> names = [] {
    std::set<std::string_view> all;
    for (const FixedId& id : fixed_ids()) all.insert(id.name);
    return all;
  }();
  return names.contains(word);
}

// A name such as u0a24 or all_a24, which no English word can be mistaken for.
bool is_made_name(std::string_view word) {
  const bool has_shape =
      word.size() > 3 && word.size() <= kLongestIdWord &&
      ((word[0] == 'u' && is_ascii_digit(word[1])) || word.starts_with("all_a") ||
       word.starts_with("oem_") || word.starts_with("app_"));
  return has_shape && is_printed_name(word);
}

// A run of letters, digits and underscores: characters `begin` to `end` of the text.
struct Word {
  std::size_t begin;
  std::size_t end;
  bool was_wrapped = false;
};

class MentionFinder {
 public:
  explicit MentionFinder(const PastedText& text) : text_(text), chars_(text.chars) {
    for (std::size_t at = 0; at < chars_.size();) {
      if (is_word_character(at)) {
        words_.push_back(word_at(at));
        at = words_.back().end;
      } else {
        ++at;
      }
    }
  }

  std::vector<Mention> find() {
    if (!text_.has_log_prefixes && is_list_of_ids()) {
      for (std::size_t i = 0; i < words_.size(); ++i) add(i);
      return found_;
    }
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if (const IdLabel label = label_of(word(i)); label != IdLabel::kNone) {
        i = add_labelled(i, label);
      } else if (is_number_with_its_name(i)) {
        add(i++);
      } else if (is_made_name(word(i)) || is_uid_of_process_record(i)) {
        add(i);
      }
    }
    for (const std::string& uid : text_.logged_uids) found_.push_back({uid});
    return found_;
  }

 private:
  std::string_view slice(std::size_t begin, std::size_t end) const {
    return chars_.substr(begin, end - begin);
  }

  // Empty past the last word.
  std::string_view word(std::size_t i) const {
    return i < words_.size() ? slice(words_[i].begin, words_[i].end) : std::string_view();
  }

  // The punctuation before word `i`, which may be one past the last.
  std::string_view before(std::size_t i) const {
    if (i > words_.size()) return {};
    return slice(i == 0 ? 0 : words_[i - 1].end,
                 i < words_.size() ? words_[i].begin : chars_.size());
  }

  bool is_word_character(std::size_t at) const {
    const char c = chars_[at];
    if (c != '-') return c == '_' || std::isalnum(static_cast<unsigned char>(c)) != 0;
    // The sign in u0a24i-9000.
    return at > 1 && at + 1 < chars_.size() && chars_[at - 1] == 'i' &&
           is_ascii_digit(chars_[at - 2]) && is_ascii_digit(chars_[at + 1]);
  }

  std::size_t end_of_run(std::size_t at) const {
    do {
      ++at;
    } while (text_.gap_before(at) == Gap::kNone && is_word_character(at));
    return at;
  }

  // The word that starts at `begin`. It goes on across a line end only if that makes it an id or a
  // label.
  Word word_at(std::size_t begin) const {
    Word found{begin, end_of_run(begin)};
    std::size_t end = found.end;
    for (int wraps = 0; wraps < kMostWrapsInAWord && text_.gap_before(end) == Gap::kWrap &&
                        is_word_character(end) && end - begin < kLongestIdWord;
         ++wraps) {
      const std::size_t wrap = end;
      end = end_of_run(end);
      const std::string_view whole = slice(begin, end);
      const bool is_id = is_made_name(whole) || (is_decimal(whole) && is_explained(whole));
      const bool joins = is_id ? !starts_a_line_of_its_own(found, wrap, end)
                               : label_of(whole) != IdLabel::kNone || is_fixed_name(whole);
      if (joins) found = {begin, end, true};
    }
    return found;
  }

  // Whether the digits from `wrap` to `end` are not the rest of `left`, although they could be:
  // `left` is whole, and it is an item of a list or they begin a date or a row of a table.
  bool starts_a_line_of_its_own(const Word& left, std::size_t wrap, std::size_t end) const {
    const std::string_view whole = slice(left.begin, left.end);
    if (!is_ascii_digit(chars_[wrap]) || !(is_made_name(whole) || is_decimal(whole))) {
      return false;
    }
    if (end + 1 < chars_.size() && text_.gap_before(end) == Gap::kNone) {
      return std::string_view("-:./").find(chars_[end]) != std::string_view::npos &&
             is_ascii_digit(chars_[end + 1]);
    }
    std::size_t line = left.begin;
    while (text_.gap_before(line) < Gap::kWrap) --line;
    return line == left.begin || is_decimal(slice(line, end_of_run(line)));
  }

  bool is_list_of_ids() const {
    for (std::size_t i = 0; i <= words_.size(); ++i) {
      if (before(i).find_first_not_of(",\"'`") != std::string_view::npos) return false;
      if (i < words_.size() && !is_explained(word(i))) return false;
    }
    return true;
  }

  // `3003(inet)`, as `id` prints it.
  bool is_number_with_its_name(std::size_t i) const {
    return is_decimal(word(i)) && before(i + 1) == "(" && is_name_of(word(i + 1), word(i));
  }

  // The 1000 in `1234:com.android.settings/1000`, as ProcessRecord.toShortString prints it.
  bool is_uid_of_process_record(std::size_t i) const {
    if (before(i) != "/" || !is_decimal(word(i))) return false;
    for (std::size_t part = i; part-- > 1 && (before(part) == "." || before(part) == ":");) {
      if (before(part) == ":" && is_decimal(word(part - 1))) {
        return !is_ascii_digit(word(part)[0]);
      }
    }
    return false;
  }

  // Adds the ids after the label at `i`; gives the last word that it has used.
  std::size_t add_labelled(std::size_t i, IdLabel label) {
    if (before(i + 1).find_first_not_of("=:\"'[{") != std::string_view::npos) return i;
    if (!is_decimal(word(i + 1))) {
      if (!before(i + 1).starts_with('=') || !is_fixed_name(word(i + 1))) return i;
      add(++i);
      return i;
    }
    // No device has a user with four digits.
    if (label == IdLabel::kUserId && word(i + 1).size() < 4) return i;
    bool has_names = false;
    for (bool more = true; more;) {
      add(++i);
      // `id` follows each number with its name, which may be cut. A last one without has lost it.
      found_.back().may_be_cut |= has_names && words_[i].end == chars_.size();
      has_names = before(i + 1) == "(" && text_.gap_before(words_[i].end) != Gap::kSpace &&
                  i + 1 < words_.size();
      if (has_names) ++i;
      more = before(i + 1) == (has_names ? ")," : ",") && is_decimal(word(i + 1)) &&
             (label == IdLabel::kList || text_.gap_before(words_[i + 1].begin) != Gap::kSpace);
    }
    return i;
  }

  void add(std::size_t i) {
    // ps ends a name that is too long for its column with `+`.
    const bool is_cut = text_.gap_before(words_[i].end) == Gap::kNone &&
                        (text_.ellipsis_at(words_[i].end) > 0 || before(i + 1).starts_with('+'));
    found_.push_back({std::string(word(i)), words_[i].was_wrapped, is_cut});
  }

  const PastedText& text_;
  std::string_view chars_;
  std::vector<Word> words_;
  std::vector<Mention> found_;
};

}  // namespace

std::vector<Mention> find_mentions(const PastedText& text) { return MentionFinder(text).find(); }

}  // namespace uidspec
