#include <algorithm>

#include "confirm/report_text.h"
#include "confirm/sections.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/words.h"
#include "uidspec/names/bionic.h"

namespace uidspec {

ListedProcesses::ListedProcesses(const BugReport& report, Facts& facts) {
  for (const BugReport::Section& section : report.sections) {
    if (!is_output_of(section, "ps")) continue;
    TextNotes notes;
    const auto rows = scan_processes(section.text, facts.api(), notes);
    facts.add_losses(section.line, notes);
    if (!rows) {
      facts.add_unread(section.line, rows.error().message);
      continue;
    }
    for (const ScannedProcess& scanned : *rows) {
      const auto& [row, name] = scanned.process;
      // The first row of a pid is its main thread's.
      const Process process{row.user, name.value_or(""), scanned.user_may_be_cut, {}};
      if (!processes_.try_emplace(row.pid, process).second) continue;
      if (!row.user.ends_with('+') && !is_decimal(row.user)) facts.add_lone_user_name(row.user);
    }
    add_threads(section);
  }
}

// The model's rows have no thread ids. toybox prints them just after the pid.
void ListedProcesses::add_threads(const BugReport::Section& section) {
  SectionLines lines(section);
  if (!lines.next()) return;
  const Words header = split_words(lines.line());
  const std::size_t tid = std::ranges::find(header, "TID") - header.begin();
  if (tid == 0 || tid == header.size() || header[tid - 1] != "PID") return;
  while (lines.next()) {
    const Words row = split_words(lines.line());
    if (row.size() <= tid || row[tid] == row[tid - 1]) continue;
    const auto process = processes_.find(id_in(row[tid - 1]).value_or(-1));
    const auto thread = id_in(row[tid]);
    if (process != processes_.end() && thread) process->second.other_threads.insert(*thread);
  }
}

const ListedProcesses::Process* ListedProcesses::find(std::int32_t pid) const {
  const auto found = processes_.find(pid);
  return found == processes_.end() ? nullptr : &found->second;
}

void confirm_user(const ListedProcesses::Process& process, Uid uid, std::size_t line,
                  Facts& facts) {
  std::string_view rest = process.user;
  const std::string_view user = take_uid_name(rest);
  if (user.empty() || !rest.empty()) return;  // toybox ends a user that it has cut with `+`.
  if (is_decimal(user)) {
    facts.add_pair("uids in ps", "the uid of this process", std::to_string(uid.value), user, line);
    return;
  }
  const Name whole =
      getpwuid(NativeId{static_cast<std::uint32_t>(uid.value)}, facts.api()).value_or(Name{});
  if (process.user_may_be_cut && whole.view() != user && whole.view().starts_with(user)) return;
  facts.add_user_name(uid, user, line);
}

}  // namespace uidspec
