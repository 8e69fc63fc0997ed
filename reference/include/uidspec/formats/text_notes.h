// What a reader of shell text met besides its result. See docs/shell.md.
//
// Each kind of text has two readers. `scan_...` reads all that it can, and says in a TextNotes what
// it left out. `read_...` has no way to say that, so it refuses a text of which a record may be
// lost.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "uidspec/result.h"

namespace uidspec {

// A way in which a text differs from the usual output of a command.
enum class Oddity {
  kPasted,          // Prompts, colours, a fence, other line ends or spacing, or no last line end.
  kStrayLine,       // A line that is no record, in an output that has only records.
  kUnusualValue,    // A value that is read, but that Android does not print there: the pid 0.
  kMissingPart,     // A record lacks a line or a field that Android always prints.
  kUnknownGrants,   // A package names a shared user that has no record.
  kSdkLibraryId,    // The app id -1.
  kOddProcessUser,  // A uid of 2^31 or more, or a name that getpwnam takes but bionic never prints.
  kRepeated,        // A package, user or field stands twice.
  kOddSpelling,     // A name that no package can have, or a number such as 007 or +7.
  kDoubt,           // The text can be read in another way too.
  kControlBytes,    // A NUL, an escape, or bytes that are not UTF-8.
  kUnknownProcessName,  // A row does not show it, or it is not UTF-8.
};

// Something to tell a person about one line.
struct Remark {
  enum class Kind {
    kStray,  // The line is no part of this output, and was passed over.
    kDoubt,  // The line was read in one of several ways, or says that something is not listed.
    kLoss,   // The line is a damaged record, which the result lacks.
  };

  Kind kind;
  std::size_t line;     // From 1.
  std::string message;  // Starts with "line N: ".
};

struct TextNotes {
  // Only so many remarks of each kind are kept.
  static constexpr std::size_t kMaxRemarks = 200;

  // Whether to fill `labels` and `oddities`, which takes time.
  bool wants_layout = false;

  // The headings, keys and column titles that were met, from which the release and the command can
  // be told: "Known Packages:", "appId=", "USER PID PPID NAME".
  std::set<std::string, std::less<>> labels;
  std::set<Oddity> oddities;

  std::vector<Remark> remarks;
  std::size_t more_remarks = 0;  // Those that were not kept.

  // The lines from the first title or record to the last record. 0 if there is none.
  std::size_t first_line = 0;
  std::size_t last_line = 0;

  // Why `read_...` refuses the text, though `scan_...` may give a result.
  std::optional<Error> refusal;
};

}  // namespace uidspec
