// The files and shell output that hold a record a line: see docs/shell.md. Each reader takes bytes
// in the forms that xml::decode takes for text, and passes over shell prompts and colour codes. It
// fails with kMalformed, naming the line, on another kind of text, on one with no record, on one
// that can be read in two ways and on a last line that is visibly cut. text_notes.h says how the
// `scan_` form of each differs.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/formats/text_notes.h"
#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

// What a command printed, without what came to it on the way: in UTF-8 with LF line ends, and with
// no byte-order mark, terminal code or prompt line. Bytes that are not UTF-8 stay.
Result<std::string> command_output(std::string_view bytes);

// packages.list (Settings.writePackageListLPr). Of two lines with one name the first counts.
Result<std::map<std::string, AppId>> read_packages_list(std::string_view bytes);
Result<std::map<std::string, AppId>> scan_packages_list(std::string_view bytes, TextNotes& notes);

struct DumpedUser {
  UserId id;
  std::string name;  // As printed: "null" for a user without one.
  std::uint32_t flags = 0;

  friend bool operator==(const DumpedUser&, const DumpedUser&) = default;
};

// The users of `pm list users`, `dumpsys user` or `cmd user list -v`.
Result<std::vector<DumpedUser>> read_user_dump(std::string_view bytes);

// A user with whatever else the text says about it.
struct ListedUser {
  DumpedUser user;
  std::vector<std::string> states;  // As printed: "running", "<removing>", "RUNNING_UNLOCKED"...
  std::optional<std::string> type;  // Such as "profile.MANAGED".
  std::optional<UserId> parent;
};

// The same users as read_user_dump gives, and the same errors.
Result<std::vector<ListedUser>> read_user_listing(std::string_view bytes);

struct ScannedUser {
  ListedUser listed;
  std::vector<std::string> unknown_flags;  // A vendor's names in `cmd user list -v`.
};

Result<std::vector<ScannedUser>> scan_users(std::string_view bytes, TextNotes& notes);

struct ProcessRow {
  std::int32_t pid = 0;
  std::string user;
  std::optional<NativeId> uid;  // A number as itself, and a name by getpwnam.

  friend bool operator==(const ProcessRow&, const ProcessRow&) = default;
};

// The output of `ps` or `top` from toolbox, toybox or busybox. Without its header, only rows in
// one of the layouts that these programs print by themselves are read.
Result<std::vector<ProcessRow>> read_ps(std::string_view bytes, ApiLevel api);

struct NamedProcess {
  ProcessRow row;
  // The last column, without trailing spaces: "com.a:remote", "[irq/54-msm dsi]". Empty if that
  // column is no name, as in `ps -o NAME,PID,USER`, or if a row without its header does not show
  // where it starts. Bytes that are not UTF-8 become U+FFFD: the kernel cuts a thread's name after
  // 15 bytes, even inside a character.
  std::optional<std::string> name;

  friend bool operator==(const NamedProcess&, const NamedProcess&) = default;
};

// The same rows as read_ps gives, and the same errors.
Result<std::vector<NamedProcess>> read_processes(std::string_view bytes, ApiLevel api);

// The id of `app_N`, as bionic called apps before Android 4.1. read_ps gives such a row no uid,
// since no level that the model covers has these names.
std::optional<AppId> app_id_of_old_name(std::string_view name);

// The last level whose `ps` and `top` are toolbox's.
inline constexpr ApiLevel kLastToolboxApi{25};

struct ProcessListing {
  std::vector<ProcessRow> rows;
  std::vector<bool> user_may_be_cut;  // For each row: whether its user fills or passes the column.
  bool is_from_toolbox = false;       // Whether the layout shows that.
};

// The same rows as read_ps gives, and the same errors.
Result<ProcessListing> read_process_listing(std::string_view bytes, ApiLevel api);

struct ScannedProcess {
  NamedProcess process;
  bool user_may_be_cut = false;
  bool is_from_toolbox = false;
};

Result<std::vector<ScannedProcess>> scan_processes(std::string_view bytes, ApiLevel api,
                                                   TextNotes& notes);

}  // namespace uidspec
