// The sections that repeat what `dumpsys package` says:
//
//   dumpsys package --checkin    pkg,com.a,10039,28,...     pkg-usr,0,IbsusL,0,?
//   dumpsys batterystats -c      9,0,i,uid,10039,com.a
//   dumpsys procstats -c         pkgproc,com.a,10039,28,...
#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "confirm/report_text.h"
#include "confirm/sections.h"
#include "uidspec/formats/package_dump.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/formats/words.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec {
namespace {

constexpr std::size_t kDateSize = 10;  // "2020-01-08"

// The process in a line of procstats; empty for the package's main one. From API 21 a version code
// comes before it.
std::string_view process_in(const Words& fields) {
  return fields.size() > 4 && is_decimal(fields[3]) ? fields[4] : fields[3];
}

class DumpedPackages {
 public:
  DumpedPackages(const BugReport::Section& section, PackageDump dump, Facts& facts)
      : dump_(std::move(dump)), facts_(facts) {
    std::string_view name;
    for (SectionLines lines(section); lines.next();) {
      std::string_view text = lines.line();
      if (take_prefix(text, "Package [")) {
        name = text.substr(0, text.find(']'));
        lines_.try_emplace(name, lines.number());
      } else if (take_prefix(text, "codePath=/") && !text.starts_with("data/") &&
                 !text.starts_with("mnt/")) {
        preinstalled_.insert(name);
      } else if (take_prefix(text, "firstInstallTime=")) {
        install_dates_[name] = std::max(install_dates_[name], text.substr(0, kDateSize));
      }
    }
  }

  void confirm_shared_users() {
    for (const auto& [name, package] : dump_.packages) {
      const auto shared = dump_.shared_users.find(package.shared_user.value_or(""));
      if (shared == dump_.shared_users.end()) continue;
      confirm_app_id("app ids of shared users", name, package.app_id, shared->second.app_id,
                     lines_[name]);
    }
  }

  void confirm_checkin(const BugReport::Section& section) {
    std::string_view name;  // Of the package that a pkg-usr line is about.
    for (SectionLines lines(section); lines.next();) {
      const Words fields = split_on(lines.line(), ',');
      if (fields.size() < 3) continue;
      if (fields[0] == "pkg") {
        name = fields[1];
        confirm_uid("app ids in the package checkin", name, fields[2], lines.number());
      } else if (fields[0] == "pkg-usr") {
        confirm_installed(name, fields[1], fields[2].starts_with('I'), lines.number());
      } else if (!fields[0].starts_with("pkg-")) {
        name = {};
      }
    }
  }

  void confirm_batterystats(const BugReport::Section& section) {
    for (SectionLines lines(section); lines.next();) {
      std::string_view text = lines.line();
      if (!take_id(text) || !take_prefix(text, ",0,i,uid,")) continue;
      const Words fields = split_on(text, ',');
      if (fields.size() != 2) continue;
      confirm_uid("app ids in batterystats", fields[1], fields[0], lines.number());
    }
  }

  void confirm_procstats(const BugReport::Section& section) {
    constexpr std::string_view kKind = "app ids in procstats";
    std::string_view since;  // The date on which the period of these lines starts.
    for (SectionLines lines(section); lines.next();) {
      std::string_view text = lines.line();
      if (take_prefix(text, "period,")) since = text.substr(0, kDateSize);
      if (!text.starts_with("pkgproc,")) continue;
      const Words fields = split_on(text, ',');
      const auto* package = fields.size() > 3 ? find(fields[1]) : nullptr;
      const auto uid = package ? id_in(fields[2]) : std::nullopt;
      if (!uid) continue;
      const AppId id = get_app_id(Uid{*uid});
      if (id != package->app_id && (may_be_installed_since(fields[1], since) ||
                                    may_run_as(id, fields[1], process_in(fields)))) {
        facts_.add_excused_pair(kKind, fmt::format("{} {}", fields[1], *uid));
      } else {
        confirm_uid(kKind, fields[1], fields[2], lines.number());
      }
    }
  }

  // packages.xml or packages.list, which some reports quote.
  void confirm_file(const BugReport::Section& section) {
    if (section.text.starts_with("*** ")) return;  // dumpstate was not allowed to open it.
    const auto app_ids = read_app_ids(section.text);
    if (!app_ids) return facts_.add_unread(section.line, app_ids.error().message);
    for (const auto& [name, app_id] : *app_ids) {
      if (const auto* package = find(name)) {
        confirm_app_id("app ids in package files", name, app_id, package->app_id, section.line);
      }
    }
  }

 private:
  // Null is no failure: other sections have APEXes too, and call a static library by another name.
  const PackageDump::Package* find(std::string_view name) const {
    const auto found = dump_.packages.find(std::string(name));
    return found == dump_.packages.end() ? nullptr : &found->second;
  }

  // If so, statistics since that date may have the id of an earlier install.
  bool may_be_installed_since(std::string_view name, std::string_view date) const {
    const auto installed = install_dates_.find(name);
    return !preinstalled_.contains(name) &&
           (installed == install_dates_.end() || installed->second >= date);
  }

  // Whether a package's code may run in this process under an id that is not the package's: in
  // another package's process, isolated, as "android" does in WebViewLoader, or for another app, as
  // in a WebView's `:sandboxed_process0`.
  bool may_run_as(AppId id, std::string_view name, std::string_view process) const {
    const auto* host = find(process);
    return (host && host->app_id == id) || (process == "system" && id == kSystemAppId) ||
           id.value > kApplicationIds.last || name == "android" || contains_text(process, ":");
  }

  void confirm_app_id(std::string_view kind, std::string_view name, AppId stated, AppId expected,
                      std::size_t line) {
    facts_.add_pair(kind, fmt::format("the app id of {}", name), std::to_string(stated.value),
                    std::to_string(expected.value), line);
  }

  void confirm_uid(std::string_view kind, std::string_view name, std::string_view digits,
                   std::size_t line) {
    const auto* package = find(name);
    const auto uid = id_in(digits);
    if (package && uid) confirm_app_id(kind, name, get_app_id(Uid{*uid}), package->app_id, line);
  }

  void confirm_installed(std::string_view name, std::string_view user, bool is_installed,
                         std::size_t line) {
    const auto* package = find(name);
    if (!package) return;
    const auto dumped = package->installed.find(UserId{id_in(user).value_or(-1)});
    if (dumped == package->installed.end()) return;
    const auto state = [](bool installed) { return installed ? "installed" : "not installed"; };
    facts_.add_pair("installs in the package checkin", fmt::format("{} in user {}", name, user),
                    state(is_installed), state(dumped->second), line);
  }

  PackageDump dump_;
  Facts& facts_;
  std::map<std::string_view, std::size_t> lines_;  // Of each package's record.
  std::set<std::string_view> preinstalled_;
  std::map<std::string_view, std::string_view> install_dates_;
};

}  // namespace

void confirm_packages(const BugReport& report, Facts& facts) {
  std::optional<DumpedPackages> packages;
  for (const BugReport::Section& section : report.sections) {
    if (packages || section.source != "dumpsys package") continue;
    TextNotes notes;
    auto dump = scan_package_dump(section.text, notes);
    facts.add_losses(section.line, notes);
    if (dump) {
      packages.emplace(section, std::move(*dump), facts);
    } else {
      facts.add_unread(section.line, dump.error().message);
    }
  }
  if (!packages) return;
  packages->confirm_shared_users();
  for (const BugReport::Section& section : report.sections) {
    const std::string_view source = section.source;
    if (source.starts_with("/data/system/packages.")) packages->confirm_file(section);
    if (!is_output_of(section, "dumpsys")) continue;
    if (contains_text(source, " package --checkin")) packages->confirm_checkin(section);
    if (contains_text(source, " batterystats -")) packages->confirm_batterystats(section);
    if (contains_text(source, " procstats -")) packages->confirm_procstats(section);
  }
}

}  // namespace uidspec
