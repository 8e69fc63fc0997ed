#include "uidspec/formats/package_listings.h"

#include <algorithm>
#include <utility>

#include "formats/bytes.h"
#include "formats/lines.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/xml.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec {
namespace {

// If `line` ends in `label` and a word, takes both off and gives the word.
std::optional<std::string_view> take_last_field(std::string_view& line, std::string_view label) {
  const std::size_t start = line.rfind(label);
  if (start == std::string_view::npos) return std::nullopt;
  const std::string_view word = line.substr(start + label.size());
  if (word.empty() || contains_text(word, " ")) return std::nullopt;
  line = line.substr(0, start);
  return word;
}

// [PATH=]NAME[ versionCode:N][ stopped=BOOL][  installer=WORD][ uid:N[,N]...]
// A path may hold spaces and equals signs, so the line is read from the right.
Result<void> add_listed_package(std::map<std::string, std::set<Uid>>& packages,
                                std::string_view line, const Lines& lines) {
  const std::optional<std::string_view> uids = take_last_field(line, " uid:");
  take_last_field(line, "  installer=");
  const std::string_view stopped = take_last_field(line, " stopped=").value_or("true");
  const std::string_view version = take_last_field(line, " versionCode:").value_or("0");
  if (line.starts_with('/')) line.remove_prefix(line.rfind('=') + 1);
  if (!is_made_of(line, "abcdefghijklmnopqrstuvwxyz._0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ") ||
      (stopped != "true" && stopped != "false") || !parse_whole<std::int64_t>(version, 10)) {
    return lines.incomplete("expected package:NAME and the fields of `pm list packages`");
  }
  std::set<Uid>& found = packages[std::string(line)];
  for (std::size_t start = 0; uids && start <= uids->size();) {
    const std::string_view word = uids->substr(start, uids->find(',', start) - start);
    const std::optional<std::int32_t> uid = xml::parse_int32(word);
    if (!uid) return lines.refuse(Cause::kBadId, "a uid is cut or not a decimal 32-bit integer");
    found.emplace(*uid);
    start += word.size() + 1;
  }
  return {};
}

// Android finds the host of the SDK sandbox by its service, which the files do not show.
std::optional<AppId> sdk_sandbox_host(const std::map<std::string, AppId>& packages) {
  for (const char* name : {"com.google.android.sdksandbox", "com.android.sdksandbox"}) {
    if (const auto host = packages.find(name); host != packages.end()) return host->second;
  }
  return std::nullopt;
}

}  // namespace

Result<std::map<std::string, std::set<Uid>>> read_package_uids(std::string_view bytes) {
  std::map<std::string, std::set<Uid>> packages;
  // An error for one user may stand above the lines of the others.
  const Result<std::string> text =
      to_shell_text(bytes, StrayBytes::kRefuse, TerminalCodes::kAll, ShellErrors::kKeep);
  if (!text && text.error().cause == Cause::kEmpty) return packages;
  if (!text) return Fault(text.error());
  for (Lines lines(*text); lines.next();) {
    std::string_view line = lines.line();
    if (!take_prefix(line, "package:")) continue;
    if (const Result<void> added = add_listed_package(packages, line, lines); !added) {
      return Fault(added.error());
    }
  }
  if (!packages.empty() || !Lines(*text).next_output()) return packages;
  return nothing_found(*text, "expected the package:NAME lines of `pm list packages`");
}

Result<std::map<std::string, AppId>> read_app_ids(std::string_view bytes) {
  if (!xml::looks_like_xml(bytes)) return read_packages_list(bytes);
  return xml::decode(bytes).and_then(read_package_ids).map([](PackageIds ids) {
    return std::move(ids.packages);
  });
}

std::set<std::string> packages_for_uid(const std::map<std::string, AppId>& packages, Uid uid,
                                       ApiLevel api) {
  if (uid.value < 0 || is_isolated(uid, api)) return {};
  std::optional<AppId> app_id = get_app_id(uid);
  if (api >= ApiLevel{33} && kSdkSandboxIds.contains(app_id->value)) {
    app_id = sdk_sandbox_host(packages);
  }
  std::set<std::string> names;
  for (const auto& [name, id] : packages) {
    if (id == app_id) names.insert(name);
  }
  return names;
}

}  // namespace uidspec
