// What `diff` and a port's fuzz target do with a failure: shrink it, and report it unless it is a
// finding that has been reported or is known.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "judge/failure.h"
#include "judge/findings.h"
#include "judge/saved_findings.h"

namespace uidspec {

// A shrunk input that shows something new.
struct Discovery {
  Failure failure;
  std::vector<Failure::Detail> more;  // To show after the failure's own details.
  std::string line;                   // As a case, without a newline.
  bool is_saved = false;              // Whether the file of --save has this finding already.
};

struct SearchOptions {
  std::string finder;  // For a case's note: "uidspec diff --seed 1".
  Levels levels;       // Those that the port is asked on.
  std::vector<SavedFinding> saved;
  std::function<void(const Discovery&)> report;
  // Where several processes search: brings `findings` up to date, runs `change` while the others
  // wait, and passes the result on to them.
  std::function<void(Findings& findings, const std::function<void()>& change)> share =
      [](Findings& /*findings*/, const std::function<void()>& change) { change(); };
};

// What became of the cases of --known.
struct KnownCases {
  std::size_t not_tried = 0;      // Of other ops or levels, skipped, or not compared.
  std::vector<std::string> gone;  // Those that no longer occur, each as its id and symptom.
};

// How often the findings were seen.
struct FindingCounts {
  std::vector<std::size_t> times;  // By finding.
  std::size_t unlisted = 0;        // Differences of an op that has too many findings.
};

class Search {
 public:
  // `judge` must outlive this object.
  Search(const Judge& judge, PortAccess port, SearchOptions options)
      : judge_(judge), port_(std::move(port)), options_(std::move(options)) {}

  // Asks the port those of `cases` that `is_asked` accepts, and takes how they still fail as known.
  // Adds the others to `known`. Call it before examine().
  void learn(const std::vector<SavedFinding>& cases,
             const std::function<bool(const Case&)>& is_asked, KnownCases& known);

  // Takes note of a new input that was asked, failed or not.
  void note_asked(const Case& item, const Outcome& outcome) {
    findings_.earn(std::string(item.op->name), work_of(item, outcome));
  }

  struct Seen {
    std::set<std::size_t> findings;
    bool has_unlisted = false;
    bool is_known = true;  // Whether all of its differences are.
  };

  // Requires judge.fails(*item, outcome).
  Seen examine(const CasePtr& item, const Outcome& outcome);

  const Findings& findings() const { return findings_; }

  // Takes in what other processes have found.
  void refresh() {
    options_.share(findings_, [] {});
  }

 private:
  struct Replay {
    std::vector<Finding> findings;
    bool was_compared = false;
  };

  Replay replay(const SavedFinding& saved) const;
  LevelSet levels_that_pass(const Suspect& suspect) const;
  std::size_t follow(const Sighting& sighting, Suspect suspect);
  std::size_t add_and_report(const Shrunk& shrunk);
  std::optional<std::string> saved_id(const Finding& finding, int level);
  std::string unused_id(const std::string& id) const;

  const Judge& judge_;
  const PortAccess port_;
  const SearchOptions options_;
  Findings findings_;
  Findings saved_;                       // Those of options_.saved that still occur.
  std::set<const SavedFinding*> tried_;  // Each is asked only once it may matter.
};

// The lines of a summary that name the known findings which no longer occur, and then count the
// others by op and kind.
std::string summary_of_findings(const Findings& findings, const FindingCounts& counts,
                                const KnownCases& known);

// "corpus DIR: 12 files, of which the model reads 10", with a warning if that is none.
std::string describe_corpus(const std::string& folder, std::size_t files, std::size_t read);

// "12 s", "10 min" or "8.0 h".
std::string describe_duration(double seconds);

}  // namespace uidspec
