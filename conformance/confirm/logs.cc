// logcat's `threadtime` lines. From API 26 a bug report has the uid before the pid, as a name if
// that is short:
//
//   01-08 15:30:16.608  1000   929   996 I am_proc_start: [0,3663,10039,com.a,service,...]
//   01-08 15:30:16.609  1000   929   996 I ActivityManager: Start proc 3663:com.a/u0a39 for ...
//   01-08 15:30:38.991  root   666   666 I chatty  : uid=0(root) vold identical 1 line
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "confirm/report_text.h"
#include "confirm/sections.h"
#include "protocol/json.h"
#include "uidspec/formats/words.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/bionic.h"

namespace uidspec {
namespace {

struct LogcatLine {
  std::string_view time;  // "01-08 15:30:16"
  std::string_view uid;   // Empty if the log has none.
  std::int32_t pid;
  std::int32_t tid;
  std::string_view tag;
  std::string_view message;
  std::size_t number;
};

// Some releases put a colon between the uid and the pid.
std::string_view take_column(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" :"), text.size()));
  const std::string_view column = text.substr(0, text.find_first_of(" :"));
  text.remove_prefix(column.size());
  return column;
}

std::optional<LogcatLine> read_log_line(const SectionLines& lines) {
  constexpr std::size_t kTimeSize = 14;
  std::string_view text = lines.line();
  if (text.size() <= kTimeSize || text[2] != '-' || text[kTimeSize] != '.') return std::nullopt;
  const std::string_view time = text.substr(0, kTimeSize);
  text.remove_prefix(kTimeSize);
  take_column(text);  // The milliseconds.
  const std::array columns{take_column(text), take_column(text), take_column(text)};
  const bool has_uid = is_decimal(columns[2]);
  if (has_uid) take_column(text);  // The priority.
  const auto pid = id_in(columns[has_uid ? 1 : 0]);
  const auto tid = id_in(columns[has_uid ? 2 : 1]);
  const std::string_view tag = take_column(text);
  if (!pid || !tid || !take_through(text, ": ")) return std::nullopt;
  return LogcatLine{time, has_uid ? columns[0] : "", *pid, *tid, tag, text, lines.number()};
}

// The system log names the uid of a new process, and the event log gives its number.
class ProcessStarts {
 public:
  void read_event(const LogcatLine& line, Facts& facts) {
    std::string_view text = line.message;
    const Words fields = take_prefix(text, "[") ? split_on(text, ',') : Words{};
    if (fields.size() < 5) return;
    const auto user = id_in(fields[0]);
    const auto uid = id_in(fields[2]);
    if (!user || !uid) return;
    facts.add_answer("get_user_id", {{"uid", *uid}}, *user, line.number);
    uids_[fmt::format("{} {}:{}", minute_of(line), fields[1], fields[3])] = *uid;
  }

  void read_message(const LogcatLine& line, Facts& facts) {
    std::string_view text = line.message;
    if (!take_prefix(text, "Start proc ")) return;
    const std::string_view first_word = text.substr(0, text.find(' '));
    if (const std::size_t slash = first_word.rfind('/'); slash != std::string_view::npos) {
      std::string_view rest = text.substr(slash + 1);
      const std::string_view name = take_uid_name(rest);
      if (name.empty() || !rest.starts_with(' ')) return;
      names_.push_back(
          {fmt::format("{} {}", minute_of(line), first_word.substr(0, slash)), name, line.number});
    } else if (take_through(text, " uid=")) {
      // Up to API 21: "Start proc com.a for service ...: pid=3663 uid=10039 gids={50039, 9997}".
      const auto uid = take_id(text);
      if (uid && take_prefix(text, " gids={")) confirm_gids(Uid{*uid}, text, line.number, facts);
    }
  }

  void confirm_names(Facts& facts) const {
    for (const auto& [start, name, line] : names_) {
      const auto uid = uids_.find(start);
      if (uid != uids_.end()) facts.add_answer("format_uid", {{"uid", uid->second}}, name, line);
    }
  }

 private:
  struct NamedStart {
    std::string start;
    std::string_view uid_name;
    std::size_t line;
  };

  static std::string_view minute_of(const LogcatLine& line) {
    return line.time.substr(0, line.time.rfind(':'));
  }

  // A start is known by its minute, pid and process: "01-08 15:30 3663:com.a".
  std::map<std::string, std::int32_t> uids_;
  std::vector<NamedStart> names_;
};

// logd names a system id as bionic does, and an app by its package.
void confirm_chatty_line(const LogcatLine& line, Facts& facts) {
  std::string_view text = line.message;
  const auto uid = take_prefix(text, "uid=") ? take_id(text) : std::nullopt;
  if (!uid || *uid >= kApplicationIds.first || !take_prefix(text, "(")) return;
  const std::string_view name = take_uid_name(text);
  if (!name.empty() && text.starts_with(')')) facts.add_user_name(Uid{*uid}, name, line.number);
}

// Whether `process` wrote the line, and not an earlier one with its pid.
bool wrote(const ListedProcesses::Process& process, const LogcatLine& line,
           std::string_view started) {
  constexpr std::size_t kUpToHour = 8;
  const bool is_recent = !started.empty() && line.time >= started &&
                         line.time.starts_with(started.substr(0, kUpToHour));
  return is_recent || process.other_threads.contains(line.tid) ||
         line.tag.substr(line.tag.rfind('/') + 1) == process.name;
}

// A process may start as root, or as a zygote's user, and then change its uid.
bool may_change(NativeId id, ApiLevel api) {
  return id.value == 0 || id == getpwnam("webview_zygote", api) ||
         is_isolated(Uid{static_cast<std::int32_t>(id.value)}, api);
}

void confirm_writer(const ListedProcesses::Process& process, const LogcatLine& line, Facts& facts) {
  const auto uid = id_in(line.uid);
  const std::optional<NativeId> id =
      uid ? NativeId{static_cast<std::uint32_t>(*uid)} : getpwnam(line.uid, facts.api());
  if (!id || may_change(*id, facts.api()) || process.user == "root") return;
  if (uid) {
    confirm_user(process, Uid{*uid}, line.number, facts);
  } else {
    facts.add_pair("users in logcat and ps", "the writer's user", line.uid, process.user,
                   line.number);
  }
}

}  // namespace

void confirm_logs(const BugReport& report, std::string_view started, const ListedProcesses& listed,
                  Facts& facts) {
  ProcessStarts starts;
  std::set<std::pair<std::int32_t, std::string_view>> writers;
  for (const BugReport::Section& section : report.sections) {
    // `logcat -L` is from the boot before, and so perhaps from another release.
    if (!is_output_of(section, "logcat") || contains_text(section.source, " -L")) continue;
    for (SectionLines lines(section); lines.next();) {
      const std::optional<LogcatLine> line = read_log_line(lines);
      if (!line) continue;
      if (line->tag == "am_proc_start") starts.read_event(*line, facts);
      if (line->tag == "ActivityManager") starts.read_message(*line, facts);
      if (line->tag == "chatty") confirm_chatty_line(*line, facts);
      const ListedProcesses::Process* process = listed.find(line->pid);
      if (process && wrote(*process, *line, started) &&
          writers.insert({line->pid, line->uid}).second) {
        confirm_writer(*process, *line, facts);
      }
    }
  }
  starts.confirm_names(facts);
}

}  // namespace uidspec
