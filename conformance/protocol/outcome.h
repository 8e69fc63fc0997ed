// A request for a port, and what came of it.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "protocol/answer.h"

namespace uidspec {

// The reply {"id":7,"cannot_check":"why"} says that the trouble is not the port's, as a full disk
// is not. It ends the command with status 2.
inline constexpr const char* kCannotCheckKey = "cannot_check";

// What an adapter is asked, but for the level.
struct Request {
  std::string_view op_name;
  std::string args_text;  // Compact JSON.
};

struct Question {
  std::shared_ptr<const Request> request;
  int level;
};

struct Outcome {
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
  std::string log;     // After a fault, the start and the end of the adapter's standard error.
};

}  // namespace uidspec
