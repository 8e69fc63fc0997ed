// Whole outputs of `pm list users`, `dumpsys user` and `cmd user list -v`.
#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "formats/bytes.h"
#include "formats/user_records.h"
#include "uidspec/users/flags.h"

namespace uidspec {
namespace {

// The N of the line "N users:" above a verbose list.
std::optional<std::size_t> announced_users(std::string_view line) {
  constexpr std::string_view kTitle = " users:";
  if (!line.ends_with(kTitle)) return std::nullopt;
  return parse_whole<std::size_t>(line.substr(0, line.size() - kTitle.size()), 10);
}

class UserListReader {
 public:
  // Only `dumpsys user` has serial numbers, and lines of its own between the users.
  UserListReader(std::string_view text, TextNotes& notes)
      : scan_(text, notes), is_dumpsys_(contains_text(text, "} serialNo=")) {
    scan_.note(Oddity::kControlBytes, scan_.wants_layout() && !is_clean_text(text));
  }

  Result<std::vector<ScannedUser>> read() {
    while (scan_.lines.next()) read_line();
    if (users_to_come_ > 0) {
      scan_.lose(scan_.lines.refuse(Cause::kCut,
                                    "the list is cut: it has fewer users than its title says"));
    }
    if (!users_.empty()) return std::move(users_);
    return scan_.nothing_found(
        "expected the users of `pm list users`, `dumpsys user` or `cmd user list -v`");
  }

 private:
  void read_line() {
    std::string_view line = scan_.lines.line();
    if (scan_.lines.lacks_line_end() && kUserInfo.starts_with(line)) {
      return scan_.lose(scan_.lines.cut());
    }
    // A web page runs the title and the first user together.
    if (take_prefix(line, "Users:")) {
      take_title();
      line.remove_prefix(std::min(line.find_first_not_of(kWhiteSpace), line.size()));
      if (line.empty()) return;
    }
    if (const std::optional<std::string_view> rest = after_verbose_opening(line)) {
      read_user(read_verbose_user, *rest, "");
    } else if (take_prefix(line, kUserInfo)) {
      read_user(read_user_info, line, is_dumpsys_ ? "  " : "\t");
    } else if (const std::optional<std::size_t> count = announced_users(line);
               count && !is_detail()) {
      take_title();
      users_to_come_ = std::max(users_to_come_, *count);
    } else {
      read_other_line(line);
    }
  }

  bool is_detail() const { return user_indent_ && scan_.lines.indent() > *user_indent_; }

  void take_title() {
    scan_.take_line();
    scan_.note(Oddity::kPasted, scan_.lines.indent() > 0 || (has_title_ && !is_dumpsys_));
    has_title_ = true;
    user_indent_.reset();
  }

  void read_user(Result<ScannedUser> (*read_record)(std::string_view, Scanner&),
                 std::string_view rest, std::string_view usual_indent) {
    const Lines first = scan_.lines;
    scan_.note(Oddity::kPasted, !has_title_ || first.line().starts_with("Users:") ||
                                    first.whole_line().substr(0, first.indent()) != usual_indent);
    scan_.take_line();
    Result<ScannedUser> user = read_record(rest, scan_);
    scan_.take_line();
    user_indent_.reset();
    if (users_to_come_ > 0) --users_to_come_;
    if (!user) return scan_.lose(Fault(user.error()));
    const DumpedUser& dumped = user->listed.user;
    if (!is_clean_text(dumped.name)) return scan_.lose(stray_bytes_at(first));
    if (!user->unknown_flags.empty()) {
      scan_.refuse(first.refuse(
          Cause::kIllFormed, "a flag is not one of Android's; `pm list users` gives them in hex"));
    }
    if (scan_.lines.number() > first.number()) {
      const Fault doubt =
          first.refuse(Cause::kAmbiguous, "this user's name is taken to go on to line " +
                                              std::to_string(scan_.lines.number()));
      scan_.remark(Remark::Kind::kDoubt, doubt.value());
    }
    scan_.note(Oddity::kOddSpelling, dumped.flags > std::numeric_limits<std::int32_t>::max());
    scan_.note(Oddity::kRepeated, scan_.wants_layout() && !ids_.insert(dumped.id).second);
    // Every device has the system user, and lists it first.
    const bool is_system =
        dumped.id == UserId{0} && (dumped.flags & (users::kFlagPrimary | users::kFlagSystem)) != 0;
    scan_.note(Oddity::kMissingPart, users_.empty() && !is_system);
    users_.push_back(std::move(*user));
    user_indent_ = first.indent();
  }

  void read_other_line(std::string_view line) {
    const Lines& lines = scan_.lines;
    if (!is_detail()) user_indent_.reset();
    if (!is_detail() && (!is_dumpsys_ || lines.indent() == 0) && scan_.is_frame()) return;
    if (contains_text(line, kUserInfo)) {
      scan_.note(Oddity::kDoubt);
      return scan_.pass_over("a user counts only at the start of a line");
    }
    if (is_detail()) add_detail(users_.back().listed, line);
    if (!is_dumpsys_) return scan_.pass_over("no line of a list of users");
    scan_.label(line.substr(0, line.find(':') + 1));
    if (has_title_) scan_.take_line();
  }

  // The lines under a user in `dumpsys user`. A user that is not started has the state -1.
  static void add_detail(ListedUser& listed, std::string_view line) {
    if (take_prefix(line, "Type: ")) {
      take_prefix(line, "android.os.usertype.");
      listed.type = line;
    } else if (take_prefix(line, "State: ")) {
      listed.states.emplace_back(line == "-1" ? "not started" : line);
    }
  }

  Scanner scan_;
  bool is_dumpsys_;
  bool has_title_ = false;
  std::vector<ScannedUser> users_;
  std::set<UserId> ids_;
  std::size_t users_to_come_ = 0;
  std::optional<std::size_t> user_indent_;  // Set while the lines belong to the latest user.
};

}  // namespace

Result<std::vector<ScannedUser>> scan_users(std::string_view bytes, TextNotes& notes) {
  const Result<std::string> text = to_shell_text(bytes, TerminalCodes::kColours, notes);
  if (!text) return Fault(text.error());
  return UserListReader(*text, notes).read();
}

Result<std::vector<ListedUser>> read_user_listing(std::string_view bytes) {
  TextNotes notes;
  return unless_refused(scan_users(bytes, notes), notes).map([](std::vector<ScannedUser> scanned) {
    std::vector<ListedUser> listing;
    listing.reserve(scanned.size());
    for (ScannedUser& user : scanned) listing.push_back(std::move(user.listed));
    return listing;
  });
}

Result<std::vector<DumpedUser>> read_user_dump(std::string_view bytes) {
  return read_user_listing(bytes).map([](std::vector<ListedUser> listing) {
    std::vector<DumpedUser> users;
    users.reserve(listing.size());
    for (ListedUser& listed : listing) users.push_back(std::move(listed.user));
    return users;
  });
}

}  // namespace uidspec
