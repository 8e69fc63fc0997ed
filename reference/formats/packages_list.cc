// packages.list: NAME APP_ID DEBUGGABLE DATA_FOLDER, and more fields in later releases.
#include <algorithm>
#include <utility>

#include "formats/lines.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/tree.h"
#include "uidspec/names/bionic.h"

namespace uidspec {
namespace {

Result<AppId> listed_app_id(const Lines& lines, const Words& words) {
  if (words.size() < 4 || (words[2] != "0" && words[2] != "1") ||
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

}  // namespace

Result<std::map<std::string, AppId>> read_packages_list(std::string_view bytes) {
  const Result<std::string> text = to_shell_text(bytes, StrayBytes::kRefuse, TerminalCodes::kAll);
  if (!text) return Fault(text.error());
  std::vector<std::pair<std::string_view, AppId>> packages;
  for (Lines lines(*text); lines.next_output();) {
    const Words words = split_words(lines.line());
    if (lines.is_cut(words.size())) return lines.cut();
    lines.note_width(words.size());
    const Result<AppId> id = listed_app_id(lines, words);
    if (!id) return Fault(id.error());
    packages.emplace_back(words[0], *id);
  }
  if (packages.empty()) return nothing_found(*text, "expected a package");
  // A large map is much quicker to fill in order.
  std::stable_sort(packages.begin(), packages.end(),
                   [](auto& a, auto& b) { return a.first < b.first; });
  std::map<std::string, AppId> by_name;
  for (const auto& [name, id] : packages) by_name.emplace_hint(by_name.end(), name, id);
  return by_name;
}

}  // namespace uidspec
