// packages.list (Settings.writePackageListLPr). Later releases have more of these fields:
//
//   NAME APP_ID DEBUGGABLE DATA_FOLDER SEINFO GIDS SHELL_MAY_PROFILE VERSION PROFILEABLE INSTALLER
#include <algorithm>
#include <tuple>
#include <utility>

#include "formats/bytes.h"
#include "formats/scanner.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/tree.h"
#include "uidspec/names/bionic.h"

namespace uidspec {
namespace {

bool is_zero_or_one(std::string_view word) { return word == "0" || word == "1"; }

Result<AppId> listed_app_id(const Lines& lines, const Words& words) {
  if (!is_clean_text(lines.line())) return stray_bytes_at(lines);
  if (lines.is_cut(words.size())) return lines.cut();
  if (words.size() < 4 || !is_zero_or_one(words[2]) ||
      (!words[3].starts_with('/') && words[3] != "null")) {
    return lines.refuse(Cause::kUnknownLayout,
                        "expected a package, its app id, 0 or 1 and its data folder");
  }
  const std::string_view name = words[0];
  if (contains_text(name, ":")) {
    return lines.refuse(Cause::kUnknownLayout,
                        "no package has a colon in its name; use grep with -h and without -n");
  }
  if (!contains_text(name, ".") && getpwnam(name, kLastApi)) {
    return lines.refuse(Cause::kUnknownLayout,
                        "this is a user, as in a row of `ps`, not a package");
  }
  const auto is_folder = [](std::string_view word) { return word.starts_with('/'); };
  if (std::any_of(words.begin() + 4, words.end(), is_folder)) {
    return lines.refuse(Cause::kAmbiguous, "there are two data folders; give each package a line");
  }
  const std::optional<std::int32_t> id = xml::parse_int32(words[1]);
  if (!id) return lines.refuse(Cause::kBadId, "the app id is not a decimal 32-bit integer");
  return AppId{*id};
}

bool is_gid_list(std::string_view word) {
  const Words gids = split_on(word, ',');
  const auto is_gid = [](std::string_view gid) {
    return is_printed_number(gid) && xml::parse_int32(gid);
  };
  return word == "none" || (!word.ends_with(',') && std::all_of(gids.begin(), gids.end(), is_gid));
}

// Whether Android could have written `word` as the field `index`, from 0, after the first three.
bool fits_list_field(std::size_t index, std::string_view word) {
  constexpr std::string_view kSeinfo =
      "abcdefghijklmnopqrstuvwxyz:=0123456789_ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  switch (index) {
    case 3:
      return word == "null" || word.starts_with("/data/") || word.starts_with("/mnt/");
    case 4:
      return is_made_of(word, kSeinfo);
    case 5:
      return is_gid_list(word);
    case 6:
    case 8:
      return is_zero_or_one(word);
    case 7:
      return is_printed_number(word) && parse_whole<std::int64_t>(word, 10);
    default:
      return word == "@system" || word == "@product" || word == "@null" || is_package_name(word);
  }
}

void note_list_line(Scanner& scan, const Words& words, AppId id) {
  constexpr std::size_t kMostFields = 10;
  scan.label(words.size() > kMostFields ? "more fields" : std::to_string(words.size()) + " fields");
  scan.note_name(words[0]);
  scan.note_app_id(words[1], id.value);
  std::size_t size = words.size() - 1;
  for (std::size_t index = 0; index < words.size(); ++index) {
    size += words[index].size();
    scan.note(Oddity::kUnusualValue, index >= 3 && !fits_list_field(index, words[index]));
  }
  const std::string_view line = scan.lines.whole_line();
  const auto is_printable = [](char c) { return c >= ' ' && c <= '~'; };
  scan.note(Oddity::kPasted,
            size != line.size() || !std::all_of(line.begin(), line.end(), is_printable));
}

void leave_out_list_line(Scanner& scan, const Words& words, const Fault& fault) {
  // libpackagelistparser wants only six fields, of which the second and the third are numbers.
  const bool has_id = words.size() > 1 && is_printed_number(words[1]);
  scan.note(Oddity::kDoubt, has_id && words.size() >= 6 && is_printed_number(words[2]) &&
                                parse_whole<std::uint32_t>(words[1], 10));
  const Cause cause = fault.value().cause;
  if (cause == Cause::kBadId || cause == Cause::kAmbiguous || is_package_name(words[0]) ||
      (has_id && contains_text(words[0], "."))) {
    scan.lose(fault);
  } else {
    scan.stray(fault);
  }
}

}  // namespace

Result<std::map<std::string, AppId>> scan_packages_list(std::string_view bytes, TextNotes& notes) {
  const Result<std::string> text = to_shell_text(bytes, TerminalCodes::kAll, notes);
  if (!text) return Fault(text.error());
  Scanner scan(*text, notes);
  std::vector<std::tuple<std::string_view, std::size_t, AppId>> packages;  // With their lines.
  while (scan.lines.next()) {
    const Words words = split_words(scan.lines.line());
    const Result<AppId> id = listed_app_id(scan.lines, words);
    if (id) {
      scan.take_line();
      scan.lines.note_width(words.size());
      packages.emplace_back(words[0], scan.lines.number(), *id);
      if (scan.wants_layout()) note_list_line(scan, words, *id);
    } else if (!scan.is_frame()) {
      leave_out_list_line(scan, words, Fault(id.error()));
    }
  }
  if (packages.empty()) return scan.nothing_found("expected a package");
  scan.note(Oddity::kPasted, notes.last_line != packages.size() || text->ends_with("\n\n"));
  // A large map is much quicker to fill in order.
  std::sort(packages.begin(), packages.end());
  std::map<std::string, AppId> by_name;
  for (const auto& [name, line, id] : packages) {
    if (by_name.empty() || by_name.rbegin()->first != name) {
      by_name.emplace_hint(by_name.end(), name, id);
      continue;
    }
    const std::string message = "a second line of " + excerpt(name) + ", with the app id " +
                                std::to_string(id.value) + ", is left out";
    scan.note(Oddity::kRepeated);
    scan.remark(Remark::Kind::kDoubt, malformed(Cause::kAmbiguous, at_line(line), message).value());
  }
  return by_name;
}

Result<std::map<std::string, AppId>> read_packages_list(std::string_view bytes) {
  TextNotes notes;
  return unless_refused(scan_packages_list(bytes, notes), notes);
}

}  // namespace uidspec
