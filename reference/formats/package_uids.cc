// `pm list packages`, a package a line:
//
//   package:[PATH=]NAME[ versionCode:N][ stopped=BOOL][  installer=WORD][ uid:N[,N]...]
#include <utility>

#include "formats/bytes.h"
#include "formats/scanner.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/ids/ranges.h"

namespace uidspec {
namespace {

struct ListedPackage {
  std::string_view name;
  std::optional<std::string_view> path;
  std::optional<std::string_view> version;
  std::optional<std::string_view> stopped;
  std::optional<std::string_view> installer;
  std::optional<std::string_view> uids;

  // Which fields it has, a bit for each.
  unsigned fields() const {
    return (path ? 1U : 0U) | (version ? 2U : 0U) | (installer ? 4U : 0U) | (uids ? 8U : 0U);
  }
};

// If `line` ends in `label` and a word, takes both off and gives the word.
std::optional<std::string_view> take_last_field(std::string_view& line, std::string_view label) {
  const std::size_t start = line.rfind(label);
  if (start == std::string_view::npos) return std::nullopt;
  const std::string_view word = line.substr(start + label.size());
  if (word.empty() || contains_text(word, " ")) return std::nullopt;
  line = line.substr(0, start);
  return word;
}

// A path may hold spaces and equals signs, so the line is read from the right.
std::optional<ListedPackage> split_listed_package(std::string_view line) {
  ListedPackage package;
  package.uids = take_last_field(line, " uid:");
  package.installer = take_last_field(line, "  installer=");
  package.stopped = take_last_field(line, " stopped=");
  package.version = take_last_field(line, " versionCode:");
  if (line.starts_with('/')) {
    package.path = line.substr(0, line.rfind('='));
    line.remove_prefix(line.rfind('=') + 1);
  }
  package.name = line;
  if (!is_made_of(line, "abcdefghijklmnopqrstuvwxyz._0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ") ||
      (package.stopped && package.stopped != "true" && package.stopped != "false") ||
      (package.version && !parse_whole<std::int64_t>(*package.version, 10))) {
    return std::nullopt;
  }
  return package;
}

void note_listed_path(Scanner& scan, std::string_view path) {
  scan.label("-f");
  if (path.starts_with("/data/app/~~")) scan.label("/data/app/~~");
  const bool has_field = contains_text(path, ":") || contains_text(path, " stopped=") ||
                         contains_text(path, " installer=");
  scan.note(Oddity::kUnusualValue,
            has_field || !(path.ends_with(".apk") || path.ends_with(".apex")));
}

void note_listed_fields(Scanner& scan, const ListedPackage& package) {
  scan.label("pm list packages");
  scan.note(Oddity::kPasted, scan.lines.line() != scan.lines.whole_line());
  scan.note(Oddity::kUnusualValue, !is_package_name(package.name));
  scan.note(Oddity::kControlBytes, !is_clean_text(scan.lines.line()));
  if (package.path) note_listed_path(scan, *package.path);
  if (package.uids) scan.label("-U");
  if (package.stopped) scan.label("--show-stopped");
  if (package.installer) {
    scan.label("-i");
    scan.note(Oddity::kUnusualValue,
              package.installer != "null" && !is_package_name(*package.installer));
  }
  if (package.version) {
    scan.label("--show-versioncode");
    scan.note(Oddity::kUnusualValue, !is_printed_number(*package.version));
    if (!xml::parse_int32(*package.version)) scan.label("a version code of 64 bits");
  }
}

// Android prints a package's uid in each of its users, from the lowest user up.
void note_listed_uid(Scanner& scan, std::string_view word, Uid uid, const std::set<Uid>& earlier) {
  if (word == "-1") return scan.note(Oddity::kSdkLibraryId);
  scan.note_user_id(word, uid.value / kPerUserRange);
  scan.note_app_id(word, uid.value % kPerUserRange);
  if (earlier.empty()) return;
  scan.label("a list of uids");
  const std::int64_t step = std::int64_t{uid.value} - earlier.rbegin()->value;
  scan.note(Oddity::kUnusualValue, step <= 0 || step % kPerUserRange != 0);
}

Result<std::set<Uid>> read_listed_uids(Scanner& scan, std::string_view list) {
  std::set<Uid> uids;
  for (std::size_t start = 0; start <= list.size();) {
    const std::string_view word = list.substr(start, list.find(',', start) - start);
    const std::optional<std::int32_t> uid = xml::parse_int32(word);
    if (!uid) {
      return scan.lines.refuse(Cause::kBadId, "a uid is cut or not a decimal 32-bit integer");
    }
    if (scan.wants_layout()) note_listed_uid(scan, word, Uid{*uid}, uids);
    uids.emplace(*uid);
    start += word.size() + 1;
  }
  return uids;
}

// `pm` goes on after a user whom the shell may not see, such as Samsung's Secure Folder.
void pass_over_listing_line(Scanner& scan) {
  constexpr std::string_view kDenial = "permission to access user ";
  const std::string_view line = scan.lines.line();
  scan.note(Oddity::kDoubt, contains_text(line, "package:"));
  const std::size_t at = line.find(kDenial);
  if (at == std::string_view::npos) return scan.pass_over("no line of `pm list packages`");
  std::string_view user = line.substr(at + kDenial.size(), 11);
  user = user.substr(0, user.find_first_not_of("-0123456789"));
  const std::string message = "the packages of user " + std::string(user) + " were not listed";
  scan.note(Oddity::kStrayLine);
  scan.remark(Remark::Kind::kDoubt, scan.lines.refuse(Cause::kShellError, message).value());
}

}  // namespace

Result<std::map<std::string, std::set<Uid>>> scan_package_uids(std::string_view bytes,
                                                               TextNotes& notes) {
  std::map<std::string, std::set<Uid>> packages;
  const Result<std::string> text = to_shell_text(bytes, TerminalCodes::kAll, notes);
  if (!text && text.error().cause != Cause::kEmpty) return Fault(text.error());
  Scanner scan(text ? std::string_view(*text) : "", notes);
  scan.note(Oddity::kPasted,
            contains_text(bytes, "\n\n") || bytes.starts_with('\n') || (!text && !bytes.empty()));
  std::optional<unsigned> fields;  // One command gives every line the same.
  while (scan.lines.next()) {
    std::string_view line = scan.lines.line();
    if (!take_prefix(line, "package:")) {
      if (!scan.is_frame()) pass_over_listing_line(scan);
      continue;
    }
    scan.take_line();
    const std::optional<ListedPackage> package = split_listed_package(line);
    if (!package) {
      scan.lose(is_clean_text(line) ? scan.lines.incomplete("expected package:NAME and the fields "
                                                            "of `pm list packages`")
                                    : stray_bytes_at(scan.lines));
      continue;
    }
    Result<std::set<Uid>> uids;
    if (package->uids) uids = read_listed_uids(scan, *package->uids);
    if (!uids) {
      scan.lose(Fault(uids.error()));
      continue;
    }
    const auto [entry, is_new] = packages.try_emplace(std::string(package->name));
    entry->second.merge(*uids);
    if (!scan.wants_layout()) continue;
    note_listed_fields(scan, *package);
    scan.note(Oddity::kUnusualValue, !is_new);
    scan.note(Oddity::kMissingPart, fields && fields != package->fields());
    fields = package->fields();
  }
  if (!packages.empty() || !text || !Lines(*text).next_output()) return packages;
  return scan.nothing_found("expected the package:NAME lines of `pm list packages`");
}

Result<std::map<std::string, std::set<Uid>>> read_package_uids(std::string_view bytes) {
  TextNotes notes;
  return unless_refused(scan_package_uids(bytes, notes), notes);
}

}  // namespace uidspec
