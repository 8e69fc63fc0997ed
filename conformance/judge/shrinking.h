// Reduces a failing input to what its failure needs, by asking the port about simpler ones.
#pragma once

#include <cstddef>
#include <functional>

#include "judge/differences.h"

namespace uidspec {

// A port as a search reaches it: through an adapter, or in a fuzz target.
struct PortAccess {
  // The case for an input. Null if the port is not asked it, as for a tag that it skips.
  std::function<CasePtr(const Op& op, Input input, int level)> admit;
  // Asks a case on its first level.
  std::function<Outcome(const CasePtr& item)> ask;
  // Called as the work on one failure starts. Gives the test of whether its time is up.
  std::function<std::function<bool()>()> start_clock;
};

// A failure, and the one of its differences that is being followed.
struct Suspect {
  CasePtr item;
  Outcome outcome;
  Difference difference;
};

struct Shrunk {
  enum class End {
    kSmallest,
    kNeedsSize,  // A large file, of which one smaller variant after another passed.
    kCutShort,   // The time or the work that one failure may take ran out.
  };

  Suspect suspect;
  End end = End::kSmallest;
  Trigger trigger;  // Only of one that is kSmallest.
  std::size_t work = 0;
};

// Searches are limited by work, so that a seed gives the same result on any machine. Asking about
// a small input is one unit.
std::size_t work_of(const Case& item, const Outcome& outcome);

// Takes only inputs that the port is asked, with the same symptom and of no lower tier. With
// `keeps_place`, it first drops all that it can while a difference with the same traits remains:
// of two packages that are lost for two reasons, the one that is followed stays.
Shrunk shrink_failure(const Judge& judge, const PortAccess& port, Suspect suspect,
                      bool keeps_place);

}  // namespace uidspec
