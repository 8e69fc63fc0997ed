// Where the pid and the user stand in a row of `ps` or `top`.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/scanner.h"

namespace uidspec {

// What a program's layout tells beyond the places of its columns.
struct ProcessProgram {
  bool is_toolbox = false;
  bool cuts_users_silently = false;  // After eight characters. toybox marks a cut with a plus.
};

// The cells of a row that matter, as parts of its line.
struct ProcessCells {
  std::string_view pid;
  std::string_view user;  // Empty where bionic has an empty name for the uid.
  ProcessProgram program;
  std::optional<std::string_view> name = {};  // To the end of the line, if it is known.
};

// Whether `word` is a letter that the kernel has for a process's state.
bool is_state_word(std::string_view word);

// `line` from its word `first` on, without trailing spaces.
std::string_view rest_of_row(std::string_view line, std::string_view first);

// Whether `word` has only the characters of a user's name or number.
bool is_user_word(std::string_view word);

// Whether some release of bionic has a user called `word`.
bool is_known_user(std::string_view word);

// The columns that a header line names. Refers to that line.
class ProcessHeader {
 public:
  // Empty unless `line` has the title PID, and USER or UID.
  static std::optional<ProcessHeader> parse(std::string_view line);

  // The pid and the user of the row `line`, which has these `words`. Empty if it does not fit the
  // header.
  std::optional<ProcessCells> find_cells(std::string_view line, const Words& words) const;

  // The last column of such a row, if that is a name and the row shows where it starts.
  std::optional<std::string_view> find_name(std::string_view line, const Words& words,
                                            bool has_user) const;

  // How many words a whole row has at least.
  std::size_t fewest_words() const;

  // The titles, parted by single spaces.
  std::string titles() const;

  bool is_padded() const { return is_padded_; }
  bool names_two_users() const;

  // Notes how the current row, which has these `words` and `cells`, differs from a printed one.
  void note_row(Scanner& scan, const Words& words, const ProcessCells& cells) const;

 private:
  struct Column {
    std::string_view title;
    std::size_t start;  // Of the title, in its line.
    bool is_text;       // A name or a command line, which may hold spaces.
    bool is_number;
  };

  std::optional<ProcessCells> count_from_left(std::string_view line, const Words& words) const;
  std::optional<ProcessCells> count_around_text(const Words& words) const;
  std::optional<ProcessCells> look_under_titles(std::string_view line, const Words& words) const;
  std::size_t column_words(std::size_t index, const Words& words, std::size_t next) const;
  bool is_under_title(std::string_view line, std::string_view word, std::size_t column) const;
  bool has_blank_user(std::string_view line, const Words& words) const;

  std::vector<Column> columns_;
  std::size_t pid_ = 0;
  std::size_t user_ = 0;
  bool is_padded_ = false;  // False if the spaces between columns were lost in a paste.
  ProcessProgram program_;
};

// Whether `word` is a scheduling policy (get_sched_policy_name). That of SP_SYSTEM is blank.
bool is_policy_word(std::string_view word);

// The cells of a row that came without a header, as from `ps | grep`. Empty unless the row is in a
// layout that one of the programs prints by itself, and can be read in only one way.
std::optional<ProcessCells> recognise_process_row(std::string_view line, const Words& words);

}  // namespace uidspec
