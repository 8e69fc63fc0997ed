// One record of `dumpsys package`. A line counts only at its own depth below the first:
//
//   Package [NAME] (HEX):                           SharedUser [NAME] (HEX):
//     compat name=NAME                                userId=ID
//     userId=ID, or appId=ID                            PackageSetting{HEX NAME/ID}
//     sharedUser=SharedUserSetting{HEX NAME/ID}       User N:
//     User N: ... installed=BOOL ...                    runtime permissions:
//       runtime permissions:                              NAME: granted=BOOL, flags=...
//         NAME: granted=BOOL, flags=...
//
// Android prints an app's version name and its dialog and warning texts as they are, line ends and
// all. So after such free text, any line may be the app's and not Android's.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "formats/scanner.h"
#include "uidspec/formats/package_dump.h"

namespace uidspec {

inline constexpr std::string_view kPackageOpening = "Package [";
inline constexpr std::string_view kSharedUserOpening = "SharedUser [";

// The name in "Package [NAME] (HEX):" or "SharedUser [NAME] (HEX):".
std::optional<std::string_view> dump_record_name(std::string_view line);

// Whether `line` gives a record's app id.
bool is_dump_id_line(std::string_view line);

class DumpRecord {
 public:
  // From the current line, which is the record's first, sound or not.
  explicit DumpRecord(Scanner& scan);

  // Reads the current line. True if it shows that the record goes on after a heading.
  bool read_line(Scanner& scan);

  // A heading may be free text, so it does not end the record. It only stops other sections' lines
  // from counting as damage.
  void pass_heading() { is_past_heading_ = true; }
  bool is_past_heading() const { return is_past_heading_; }

  // Whether the current line may be part of an app's text.
  bool is_in_free_text() const { return is_in_free_text_; }

  bool is_flat() const { return step_ == 0; }  // Whether a paste has lost the indentation.

  // Notes the names that no device has, once the record is whole.
  void note_names(Scanner& scan) const;

  // The first damage to the record, if any.
  std::optional<Fault> fault() const;

  Lines header;
  bool is_package;
  std::string_view name;  // Empty if it cannot be read.
  std::optional<AppId> app_id;
  std::optional<std::string> shared_user;
  std::string_view code_path;
  std::set<std::string> members;
  std::map<UserId, bool> installed;
  PackageDump::Grants grants;

 private:
  bool is_at_depth(const Lines& lines, std::size_t depth) const {
    return is_flat() || lines.indent() == header.indent() + depth * step_;
  }
  void read_field(Scanner& scan);
  void read_id(Scanner& scan, std::string_view rest);
  void read_user_line(Scanner& scan, std::string_view rest);
  void read_detail(Scanner& scan);
  void read_grant(Scanner& scan);
  std::optional<std::string_view> setting_name(Scanner& scan, std::string_view text,
                                               std::string_view opening);
  void damage(Scanner& scan, const Fault& fault);

  std::size_t step_ = 2;        // By how much each depth is indented.
  std::optional<UserId> user_;  // The latest.
  std::optional<Fault> fault_;
  std::optional<Fault> user_fault_;  // Counts unless a sound user's line follows.
  bool is_in_grants_ = false;
  bool is_in_free_text_ = false;
  bool is_past_heading_ = false;
  bool is_closed_ = false;
};

}  // namespace uidspec
