// The facts in each kind of section of a bug report. docs/android.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "confirm/facts.h"
#include "uidspec/formats/bug_report.h"

namespace uidspec {

// The processes in the report's `ps`, to which other sections give uids.
class ListedProcesses {
 public:
  struct Process {
    std::string user;
    std::string name;  // Perhaps only its last 15 bytes.
    bool user_may_be_cut = false;
    std::set<std::int32_t> other_threads;
  };

  ListedProcesses(const BugReport& report, Facts& facts);

  // Null if `ps` has no such pid. Sections are written seconds apart and logs go back for hours, so
  // it may be another process than the caller means: check its name or its threads.
  const Process* find(std::int32_t pid) const;

 private:
  void add_threads(const BugReport::Section& section);

  std::map<std::int32_t, Process> processes_;
};

// Holds the user that `ps` shows for `process` against the uid that `line` gives it.
void confirm_user(const ListedProcesses::Process& process, Uid uid, std::size_t line, Facts& facts);

// Checks the groups of an app's process with this uid. `list` starts just after `gids={`.
void confirm_gids(Uid uid, std::string_view list, std::size_t line, Facts& facts);

// `*APP* UID 10039 ProcessRecord{...}` and the line below it, in `dumpsys activity`.
void confirm_process_records(const BugReport& report, const ListedProcesses& listed, Facts& facts);

// The logs of this boot. `started` is the time in the report's banner, as "01-08 15:30:07", or
// empty.
void confirm_logs(const BugReport& report, std::string_view started, const ListedProcesses& listed,
                  Facts& facts);

// `dumpsys package` against the other sections that give a package's id.
void confirm_packages(const BugReport& report, Facts& facts);

}  // namespace uidspec
