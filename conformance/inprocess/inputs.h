// Chooses each next input of a port's fuzz target: a generated file, a built-in case, a full phone,
// or a changed copy of the file that libFuzzer has picked.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "inprocess/board.h"
#include "inprocess/trial.h"

namespace uidspec::inprocess {

// Files above this size get only a small part of the run.
inline constexpr std::size_t kLargeFile = 8192;

class Inputs {
 public:
  // The arguments must outlive this object.
  Inputs(const Trial& trial, Progress& progress) : trial_(trial), progress_(progress) {}

  // A file of at most `max_size` bytes, most often one whose answer is compared. Empty if none was
  // found. If `parent` is longer, as under -minimize_crash, the file is a part of it.
  std::string next(gen::Random& random, std::string_view parent, std::size_t max_size);

  // As Trial::case_for_file, but the file that next() gave keeps its Origin and its answer.
  CasePtr case_for(std::string_view file) const {
    return last_case_ && file == last_file_ ? last_case_ : trial_.case_for_file(file);
  }

 private:
  std::string next_smaller(std::string_view original, std::size_t max_size);

  // Each of these says whether it has a file for the port, which is then the last file.
  bool admit_what_is_asked_once(std::size_t max_size);
  bool admit_full_phone(gen::Random& random, std::size_t max_size);
  bool admit_compared_value(gen::Random& random, std::size_t max_size);
  bool admit_fresh(gen::Random& random, std::size_t max_size);
  bool admit_mutated(gen::Random& random, std::string_view parent, std::size_t max_size);
  bool admit_seed(std::string_view line, std::size_t max_size);
  bool admit(Input input, std::size_t max_size);
  bool admit_file(std::string file, std::size_t max_size);

  const Trial& trial_;
  Progress& progress_;
  std::optional<std::vector<std::string_view>> seeds_;  // The lines of the op's built-in cases.
  std::optional<std::vector<std::string>> smaller_;     // The boldest last.
  std::string last_file_;
  CasePtr last_case_;
};

}  // namespace uidspec::inprocess
