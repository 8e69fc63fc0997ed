// Which of the failures that `diff` meets are worth shrinking and showing. One bug should be one
// finding, and must not hide another.
#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>

#include "judge/differences.h"

namespace uidspec {

// Its memory is bounded, however many failures it is shown.
class Findings {
 public:
  // The failures of one op and kind.
  struct Kind {
    std::size_t inputs = 0;
    std::size_t shown = 0;
    std::size_t effort = 0;       // Spent on shrinking, as the caller counts it.
    std::set<std::size_t> tried;  // Hashes of the symptoms and outlines that were taken up.
    std::map<std::string, Tier> symptoms;  // Of those that were shown, with the highest tier.
    std::set<std::string> outlines;        // Likewise, each after its symptom.
    std::size_t large_files = 0;           // How many of the inputs were large files.
    std::set<int> size_classes;            // Of the large files that were shown.
  };
  using Kinds = std::map<std::pair<std::string_view, std::string>, Kind>;

  // Counts a failure, and says whether none like it has come before. The answer depends only on the
  // failures so far, not on what has been shrunk, so that a seed repeats a run.
  bool is_new(const Case& item, const Difference& difference);

  // Whether its kind still has room for it, and has not been searched long enough.
  bool is_worth_shrinking(const Case& item, const Difference& difference) const;

  // Takes the failure as it is after shrinking. Says whether to show it: whether it is unlike those
  // that were shown. One that could not be shrunk to the end must differ in its symptom, or
  // be a file of another order of size.
  bool add(const Case& item, const Difference& difference, std::size_t effort, bool is_smallest);

  // By op and kind.
  const Kinds& kinds() const { return kinds_; }

 private:
  Kinds kinds_;
  std::map<std::string_view, std::size_t> kinds_of_op_;
};

}  // namespace uidspec
