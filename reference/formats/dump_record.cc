#include "formats/dump_record.h"

#include <algorithm>

#include "uidspec/formats/tree.h"

namespace uidspec {
namespace {

constexpr std::string_view kMemberOpening = "PackageSetting{";
constexpr std::string_view kGrantsHeading = "runtime permissions:";
constexpr std::string_view kGranted = " granted=";
constexpr std::string_view kInstalled = " installed=";

// Whether `text` starts with `opening`, or is cut inside it.
bool opens_as(std::string_view text, std::string_view opening) {
  return text.starts_with(opening) || opening.starts_with(text);
}

std::optional<bool> dumped_boolean(std::string_view word) {
  if (word != "true" && word != "false") return std::nullopt;
  return word == "true";
}

bool starts_free_text(std::string_view line) {
  // The first letter alone rules out most lines.
  switch (line[0]) {
    case 'v':
      return line.starts_with("versionName=");
    case 's':
      return line.starts_with("suspendingPackage=");
    case 'h':
      return line.starts_with("harmfulAppWarning:");
    case 'l':
      return line.starts_with("lastDisabledCaller:");
    case 'a':
      return line.starts_with("archiveActivityInfo=");
    case 'u':
      return line.starts_with("unarchiveInstallerTitle=");
    case 'd':
      return line == "disabledComponents:";
    default:
      return line == "enabledComponents:";
  }
}

// Whether `line` would count if it were indented otherwise.
bool is_line_that_counts(std::string_view line) {
  if (take_prefix(line, "User ")) return contains_text(line, kInstalled);
  return line == kGrantsHeading || take_prefix(line, "sharedUser=") ||
         take_prefix(line, kMemberOpening);
}

// "appId=" of "appId=10024", and the whole of a heading such as "Suspend params:".
std::string_view key_of_line(std::string_view line) {
  const std::size_t end = line.find_first_of("=:");
  return end == std::string_view::npos ? line : line.substr(0, end + 1);
}

void doubt_line(Scanner& scan, std::string_view explanation) {
  scan.note(Oddity::kDoubt);
  scan.remark(Remark::Kind::kDoubt, scan.lines.refuse(Cause::kAmbiguous, explanation).value());
}

// `states` follows the colon of a package's user. On API 28 and 29 a dialog's text stands in it.
void note_user_states(Scanner& scan, std::string_view states) {
  if (states.starts_with("  installed=")) scan.label("two spaces before installed=");
  scan.note(Oddity::kMissingPart, states.starts_with(kInstalled));
  if (const std::size_t end = states.find(kInstalled); end != std::string_view::npos) {
    for (std::string_view word : split_words(states.substr(0, end))) {
      const bool is_inode = take_prefix(word, "ceDataInode=") || take_prefix(word, "deDataInode=");
      take_prefix(word, "-");
      scan.note(Oddity::kMissingPart, !is_inode || !is_decimal(word));
    }
  }
  const std::string_view fields = states.substr(0, states.find(" dialog"));
  scan.note(Oddity::kRepeated, fields.find(kInstalled) != fields.rfind(kInstalled));
  for (const std::string_view word : split_words(fields)) {
    scan.label("User N: " + std::string(key_of_line(word)));
  }
}

}  // namespace

std::optional<std::string_view> dump_record_name(std::string_view line) {
  constexpr std::string_view kMiddle = "] (";
  if (!take_prefix(line, kPackageOpening) && !take_prefix(line, kSharedUserOpening)) return {};
  if (!line.ends_with("):")) return std::nullopt;
  line.remove_suffix(2);
  const std::size_t end = line.rfind(kMiddle);
  if (end == std::string_view::npos || end == 0) return std::nullopt;
  if (!is_made_of(line.substr(end + kMiddle.size()), kLowerHex)) return std::nullopt;
  return line.substr(0, end);
}

bool is_dump_id_line(std::string_view line) {
  return line.starts_with("userId=") || line.starts_with("appId=");
}

DumpRecord::DumpRecord(Scanner& scan)
    : header(scan.lines),
      is_package(header.line().starts_with('P')),
      name(dump_record_name(header.line()).value_or("")) {
  if (name.empty()) fault_ = header.incomplete("the first line of a record is incomplete");
  if (!is_clean_text(name)) {
    fault_ = stray_bytes_at(header);
    name = "";
  }
  Lines next = header;
  if (next.next() && next.indent() >= header.indent() &&
      (is_dump_id_line(next.line()) || next.line().starts_with("compat name="))) {
    step_ = next.indent() - header.indent();
  } else {
    scan.note(Oddity::kMissingPart, !next.line().starts_with("FROZEN!"));  // Only that may precede.
  }
  scan.note(Oddity::kPasted,
            step_ != 2 || !header.whole_line().starts_with("  ") || header.indent() != 2);
}

// A vendor's framework package may be called as "android" is, without a dot.
void DumpRecord::note_names(Scanner& scan) const {
  if (!scan.wants_layout()) return;
  const auto note = [&](std::string_view each, bool may_lack_dot) {
    scan.note_name(std::string(each) + (may_lack_dot && !contains_text(each, ".") ? ".a" : ""));
  };
  const bool is_system = !code_path.empty() && !code_path.starts_with("/data/");
  note(dump_record_name(header.line()).value_or(""), is_system);
  note(name, is_system);
  if (shared_user) note(*shared_user, false);
  for (const std::string& member : members) note(member, true);
}

std::optional<Fault> DumpRecord::fault() const {
  if (fault_) return fault_;
  if (!app_id) return header.refuse(Cause::kMissingValue, "a record has no userId= or appId=");
  return user_fault_;
}

// A broken line is no damage where an app, or another section, may have printed it.
void DumpRecord::damage(Scanner& scan, const Fault& fault) {
  if (is_past_heading_) return;
  if (is_in_free_text_ && !scan.lines.lacks_line_end()) {
    return doubt_line(scan, "this line is taken for part of an app's text");
  }
  if (fault_) return scan.remark(Remark::Kind::kLoss, fault.value());
  fault_ = fault;
}

bool DumpRecord::read_line(Scanner& scan) {
  if (is_closed_) return false;
  const Lines& lines = scan.lines;
  const std::string_view line = lines.line();
  const bool was_past_heading = is_past_heading_;
  const auto is_grant = [&] { return user_ && contains_text(line, kGranted); };
  if (starts_free_text(line)) {
    is_in_free_text_ = !is_past_heading_ || is_in_free_text_;
    is_in_grants_ = false;
    scan.note(Oddity::kDoubt, !is_past_heading_ && !is_flat() && lines.indent() <= header.indent());
    if (!is_past_heading_ && scan.wants_layout()) scan.label(key_of_line(line));
  } else if (is_in_grants_ && is_at_depth(lines, 3) && (!is_flat() || is_grant())) {
    read_grant(scan);
  } else if (is_at_depth(lines, 1) || is_at_depth(lines, 2)) {
    is_in_grants_ = false;
    if (is_at_depth(lines, 1)) read_field(scan);
    if (is_at_depth(lines, 2)) read_detail(scan);
  } else if (!is_past_heading_ && (is_grant() || is_line_that_counts(line))) {
    doubt_line(scan, "this line does not count, since it is out of place");
  } else if (is_in_grants_) {
    // A reader may as well end the list here, which matters only if it goes on.
    Lines next = lines;
    scan.note(Oddity::kDoubt, next.next() && contains_text(next.line(), kGranted));
  }
  return was_past_heading && !is_past_heading_;
}

void DumpRecord::read_field(Scanner& scan) {
  constexpr std::string_view kSharedUser = "SharedUserSetting{";
  std::string_view line = scan.lines.line();
  if (take_prefix(line, "User ")) return read_user_line(scan, line);
  if (is_past_heading_ && app_id) return;
  if (scan.wants_layout()) scan.label(line == "sharedUser=null" ? line : key_of_line(line));
  if (take_prefix(line, "userId=") || take_prefix(line, "appId=")) return read_id(scan, line);
  if (take_prefix(line, "codePath=")) {
    if (code_path.empty()) code_path = line;
  } else if (take_prefix(line, "compat name=")) {
    if (app_id) return doubt_line(scan, "a name after the id does not count");
    if (line.empty()) return damage(scan, scan.lines.incomplete("a name is missing"));
    if (!is_clean_text(line)) return damage(scan, stray_bytes_at(scan.lines));
    name = line;
  } else if (take_prefix(line, "sharedUser=") && opens_as(line, kSharedUser)) {
    if (is_in_free_text_ || shared_user || user_) {
      return doubt_line(scan, "a shared user counts only directly after the id");
    }
    shared_user = setting_name(scan, line, kSharedUser);
  } else if (!is_flat() && is_line_that_counts(line)) {
    doubt_line(scan, "this line does not count, since it is out of place");
  }
}

void DumpRecord::read_id(Scanner& scan, std::string_view rest) {
  const std::string_view word = rest.substr(0, rest.find(' '));
  const std::optional<std::int32_t> id = xml::parse_int32(word);
  if (!id) {
    return damage(scan, scan.lines.refuse(Cause::kBadId, "an id is not a decimal 32-bit integer"));
  }
  if (!app_id) {
    app_id = AppId{*id};
    is_past_heading_ = false;
    scan.note_app_id(word, *id);
    scan.label(contains_text(rest, " gids=") ? "gids= after the id" : "the id alone");
  } else if (user_ && !is_in_free_text_) {
    // What follows is another package's.
    scan.lose(scan.lines.refuse(Cause::kIllFormed, "this record has lost its first line"));
    is_closed_ = true;
  } else if (app_id != AppId{*id}) {
    doubt_line(scan, "only a record's first id counts");
  }
}

// "N: ... installed=BOOL ...". Free text may follow, so only the first `installed=` counts.
void DumpRecord::read_user_line(Scanner& scan, std::string_view rest) {
  const std::string_view word = rest.substr(0, rest.find(' '));
  if (!word.ends_with(':')) return scan.note(Oddity::kDoubt, contains_text(rest, kInstalled));
  const std::string_view number = word.substr(0, word.size() - 1);
  const std::optional<std::int32_t> id = xml::parse_int32(number);
  const std::string_view states = rest.substr(word.size());
  std::string_view value = states.substr(std::min(states.find(kInstalled), states.size()));
  take_prefix(value, kInstalled);
  const std::optional<bool> is_installed = dumped_boolean(value.substr(0, value.find(' ')));
  if (!id || (is_package && !is_installed)) {
    const Fault fault =
        id ? scan.lines.incomplete("a user lacks installed=true or installed=false")
           : scan.lines.refuse(Cause::kBadId, "an id is not a decimal 32-bit integer");
    if (!is_past_heading_ && !user_) user_fault_ = fault;
    return damage(scan, fault);
  }
  user_ = UserId{*id};
  if (!is_package && is_past_heading_) return;  // Other sections have such lines too.
  scan.note_user_id(number, *id);
  if (!is_package) return;
  user_fault_.reset();
  is_past_heading_ = false;
  is_in_free_text_ = contains_text(states, " dialog");
  if (scan.wants_layout()) note_user_states(scan, states);
  const auto [entry, is_new] = installed.emplace(*user_, *is_installed);
  if (is_new) return;
  // One of the two may be an app's text, by which it must not look uninstalled.
  entry->second = entry->second || *is_installed;
  doubt_line(scan, "this user stands twice, and has the package if either line says so");
}

void DumpRecord::read_detail(Scanner& scan) {
  const std::string_view line = scan.lines.line();
  if (line == kGrantsHeading) {
    is_in_grants_ = true;
    is_past_heading_ = false;
    scan.note(Oddity::kDoubt, !user_);
  } else if (!is_package && opens_as(line, kMemberOpening)) {
    if (const auto member = setting_name(scan, line, kMemberOpening)) members.emplace(*member);
  } else if (!is_flat() && !is_past_heading_ && is_line_that_counts(line)) {
    doubt_line(scan, "this line does not count, since it is out of place");
  }
  if (user_ && !is_past_heading_ && scan.wants_layout()) scan.label(key_of_line(line));
}

// "NAME: granted=BOOL[, flags=...]". Some builds of Android 6 have a comma for the colon.
void DumpRecord::read_grant(Scanner& scan) {
  constexpr std::string_view kUsual =
      "abcdefghijklmnopqrstuvwxyz.ABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789-";
  const std::string_view line = scan.lines.line();
  const std::string_view label = line.substr(0, line.find(kGranted));
  // A line of another shape is a vendor's, unless the text is cut in it.
  if (!user_ || (label == line && !contains_text(line, "grant") && !scan.lines.lacks_line_end()))
    return;
  const std::string_view rest = line.substr(std::min(label.size() + kGranted.size(), line.size()));
  const std::optional<bool> granted = dumped_boolean(rest.substr(0, rest.find(',')));
  if (!granted || label.size() < 2 || !(label.ends_with(':') || label.ends_with(','))) {
    return damage(scan, scan.lines.incomplete("a permission lacks granted=true or granted=false"));
  }
  const std::string_view permission = label.substr(0, label.size() - 1);
  if (!is_clean_text(permission))
    return doubt_line(scan, "a permission with stray bytes is left out");
  is_past_heading_ = false;
  if (scan.wants_layout()) {
    scan.note(Oddity::kOddSpelling, label.ends_with(',') || !is_made_of(permission, kUsual));
    const auto held = grants.find(*user_);
    scan.note(Oddity::kRepeated,
              held != grants.end() && held->second.contains(std::string(permission)));
  }
  if (*granted) grants[*user_].emplace(permission);
}

// The name in "OPENING HEX NAME/ID}".
std::optional<std::string_view> DumpRecord::setting_name(Scanner& scan, std::string_view text,
                                                         std::string_view opening) {
  const bool is_closed = take_prefix(text, opening) && text.ends_with('}');
  const std::size_t space = text.find(' ');
  const std::size_t slash = text.rfind('/');
  if (!is_closed || slash == std::string_view::npos || space == std::string_view::npos ||
      space + 1 >= slash || !is_made_of(text.substr(0, space), kLowerHex) || !is_clean_text(text)) {
    damage(scan, scan.lines.incomplete("a shared user or a member is incomplete"));
    return std::nullopt;
  }
  const auto id = xml::parse_int32(text.substr(slash + 1, text.size() - slash - 2));
  if (!id) {
    damage(scan, scan.lines.refuse(Cause::kBadId, "an id is not a decimal 32-bit integer"));
    return std::nullopt;
  }
  scan.note(Oddity::kDoubt, app_id != AppId{*id});
  return text.substr(space + 1, slash - space - 1);
}

}  // namespace uidspec
