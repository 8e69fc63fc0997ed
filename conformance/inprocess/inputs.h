// Chooses each next input of a port's fuzz target: a built-in case, a generated file, or a changed
// copy of the file that libFuzzer has picked.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "inprocess/trial.h"

namespace uidspec::inprocess {

class Inputs {
 public:
  // `trial` must outlive this object.
  explicit Inputs(const Trial& trial) : trial_(trial) {}

  // A file of at most `max_size` bytes, most often one whose answer is compared. Empty if none was
  // found. If `parent` is longer, as under -minimize_crash, the file is a part of it.
  std::string next(gen::Random& random, std::string_view parent, std::size_t max_size);

  // As Trial::case_for, but without asking the model again about the file that next() gave.
  CasePtr case_for(std::string_view file) const {
    return last_case_ && file == last_file_ ? last_case_ : trial_.case_for(file);
  }

 private:
  std::string next_smaller(std::string_view original, std::size_t max_size);
  std::string fresh_file(gen::Random& random) const;

  // Whether `file` can be given to the port. If so, it becomes the last file.
  bool admit(std::string file, std::size_t max_size);

  const Trial& trial_;
  std::optional<std::vector<std::string_view>> seeds_;  // The lines of the op's built-in cases.
  std::size_t seeds_given_ = 0;
  std::optional<std::vector<std::string>> smaller_;  // The boldest last.
  std::string last_file_;
  CasePtr last_case_;
};

}  // namespace uidspec::inprocess
