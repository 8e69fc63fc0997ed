// What one process of a fuzz target does with a failure: judge/search.h, with the target's ways of
// asking, showing and saving.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "inprocess/board.h"
#include "inprocess/port_call.h"
#include "inprocess/trial.h"
#include "judge/search.h"

namespace uidspec::inprocess {

// The cases in the file of --known or --save. Refuses to fuzz if it cannot be read.
std::vector<SavedFinding> read_findings(const std::string& path);

// "uidspec: compared the answers to 26539 of 30000 inputs (88%)" and a newline, if there are any.
std::string describe_share(const Counts& counts);

class Examiner {
 public:
  // The arguments must outlive this object. With `ends_at_finding`, the first new finding ends the
  // process as a crash would, once it is shown and saved.
  Examiner(const Trial& trial, const Flags& flags, Board& board, bool ends_at_finding);

  Search& search() { return search_; }
  PortProcess& port() { return port_; }

  // Counts the findings that a failure shows, and shows and saves a new one.
  void examine(const CasePtr& item, const Outcome& outcome);

  // From now on shrinking stops as soon as `must_stop` says so.
  void stop_when(bool (*must_stop)()) { must_stop_ = must_stop; }

 private:
  using Clock = std::chrono::steady_clock;

  PortAccess port_access();
  std::vector<SavedFinding> saved_findings() const;
  [[noreturn]] void end_process();
  void report(const Discovery& discovery);
  std::string add_to_file(const Discovery& discovery) const;
  std::string write_artifacts(const Discovery& discovery) const;

  const Trial& trial_;
  const Flags& flags_;
  Board& board_;
  const bool ends_at_finding_;
  bool (*must_stop_)() = [] { return false; };
  const Clock::time_point start_ = Clock::now();
  Clock::time_point deadline_ = Clock::time_point::max();
  PortProcess port_;
  Search search_;
};

}  // namespace uidspec::inprocess
