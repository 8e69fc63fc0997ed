// What came of putting one request to an adapter.
#pragma once

#include <string>

#include "protocol/answer.h"

namespace uidspec {

struct Outcome {  // NOLINT(bugprone-exception-escape): see Answer.
  enum class Kind {
    kAnswered,
    kCrash,     // The adapter ended, or closed its output.
    kTimeout,   // No whole reply in time.
    kBadReply,  // An ill-formed, over-deep, endless or unasked line.
    kNotRun,    // Not sent, or given up: see Adapter.
  };

  bool answered() const { return kind == Kind::kAnswered; }
  bool is_fault() const { return kind != Kind::kAnswered && kind != Kind::kNotRun; }
  bool skipped() const { return answered() && answer.kind == Answer::Kind::kSkip; }

  Kind kind = Kind::kAnswered;
  Answer answer;       // If answered.
  std::string detail;  // If not: what the adapter did, such as "exited with status 1".
  std::string log;     // After a fault, the end of the adapter's standard error.
};

}  // namespace uidspec
