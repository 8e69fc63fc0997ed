// The sections of `dumpsys package`; dump_record.h has the records. An app's text can hold any
// heading, so no heading alone may hide the records below it. When in doubt a record is read, and
// the doubt is remarked.
#include "uidspec/formats/package_dump.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "formats/dump_record.h"
#include "uidspec/formats/limits.h"

namespace uidspec {
namespace {

enum class DumpSection {
  kLeading,       // Above the first "Packages:" or "Shared users:".
  kRead,          // One of those two.
  kUnknown,       // Any other that follows them.
  kHidden,        // "Hidden system packages:", the factory copies of updated apps.
  kOtherService,  // After "DUMP OF SERVICE" in a bug report or in `pm dump`.
};

// The records under a heading that says that they are no installed packages.
struct ExcludedRecords {
  DumpSection section;
  std::size_t line;  // Of the heading.
  bool follows_free_text;
  bool is_heading_false = false;
  std::vector<DumpRecord> records = {};
};

// Whether the current line is followed as the first line of a record is: by its id.
bool is_followed_by_id(Lines lines) {
  for (int ahead = 0; ahead < 3 && lines.next(); ++ahead) {
    if (is_dump_id_line(lines.line())) return true;
    if (!lines.line().starts_with("compat name=") && lines.line() != "FROZEN!") return false;
  }
  return false;
}

class PackageDumpReader {
 public:
  PackageDumpReader(std::string_view text, TextNotes& notes) : scan_(text, notes) {}

  Result<PackageDump> read() {
    for (std::size_t previous = 0; scan_.lines.next(); previous = scan_.lines.number()) {
      if (previous == 0) margin_ = scan_.lines.indent();
      read_line(scan_.lines.number() > previous + 1, previous == 0);
    }
    finish_record();
    for (ExcludedRecords& excluded : excluded_) settle(excluded);
    if (dump_.packages.empty() && dump_.shared_users.empty()) return no_record();
    join_shared_users();
    if (has_users_) {
      for (const Lines& header : early_headers_) {
        doubt(header, "this record may be part of the version name above it");
      }
    }
    return std::move(dump_);
  }

 private:
  bool is_in_free_text() const { return record_ && record_->is_in_free_text(); }

  void read_line(bool follows_blank, bool is_first) {
    const Lines& lines = scan_.lines;
    if (is_record_header()) return start_record();
    const bool is_outer = record_ && !record_->is_flat() ? lines.indent() < record_->header.indent()
                                                         : lines.indent() <= margin_;
    if (is_outer && may_be_frame(is_first) && scan_.is_frame()) return;
    const bool is_text = is_in_free_text() && !record_->is_past_heading() && !follows_blank;
    if (!is_text && read_heading(is_outer && (follows_blank || !record_ || !record_->is_flat()))) {
      return;
    }
    if (record_) return read_record_line();
    if (section_ == DumpSection::kRead && is_dump_id_line(lines.line())) {
      scan_.lose(lines.refuse(Cause::kMissingValue, "this record has lost its first line"));
    }
  }

  // A vendor's section may have a line such as "# of apps: 1", and an app's text any line.
  bool may_be_frame(bool is_first) const {
    const std::string_view line = scan_.lines.line();
    if (line.starts_with("# ")) return is_first;
    return !is_in_free_text() || record_->is_past_heading() || scan_.lines.is_last();
  }

  void read_record_line() {
    const bool goes_on_after_heading = record_->read_line(scan_);
    scan_.note(Oddity::kDoubt, goes_on_after_heading);
    if (goes_on_after_heading && section_ != DumpSection::kRead && !is_record_excluded_) {
      section_ = DumpSection::kRead;  // The record goes on, so the heading was an app's text.
    }
    if (record_->is_past_heading()) return;
    scan_.take_line();
    scan_.note(Oddity::kDoubt, scan_.lines.lacks_line_end());
  }

  bool read_heading(bool is_outer) {
    const std::string_view line = scan_.lines.line();
    if (!line.ends_with(':')) return false;
    if (line.ends_with(" overlay paths:")) {
      if (is_outer) scan_.label("a library's overlays in column 0");
      return is_outer;
    }
    const bool is_hidden = line == "Hidden system packages:";
    const bool is_service = line.starts_with("DUMP OF SERVICE ");
    const bool is_read =
        (line == "Packages:" || line == "Shared users:") && (is_outer || is_followed_by_record());
    if (!is_outer && !is_read && !is_hidden) return false;
    scan_.label(line);
    scan_.note(Oddity::kPasted, is_service);
    // Android prints these two directly after the packages.
    if ((is_hidden || line == "Renamed packages:") && is_excluding()) {
      excluded_.back().is_heading_false = true;
    }
    if (is_read) {
      scan_.take_line();
      scan_.note(Oddity::kRepeated, !read_headings_.insert(line).second);
      section_ = DumpSection::kRead;
      is_under_shared_users_ = line == "Shared users:";
    } else if (is_hidden || (is_service && section_ != DumpSection::kLeading)) {
      section_ = is_hidden ? DumpSection::kHidden : DumpSection::kOtherService;
      excluded_.push_back({section_, scan_.lines.number(), is_in_free_text()});
    } else if (section_ == DumpSection::kRead) {
      section_ = DumpSection::kUnknown;
    }
    if (record_) record_->pass_heading();
    return true;
  }

  bool is_followed_by_record() const {
    Lines next = scan_.lines;
    return next.next() && dump_record_name(next.line());
  }

  bool is_excluding() const {
    return section_ == DumpSection::kHidden || section_ == DumpSection::kOtherService;
  }

  // Also if it is damaged, where nothing else can stand.
  bool is_record_header() const {
    const Lines& lines = scan_.lines;
    const std::string_view line = lines.line();
    if (line[0] != 'P' && line[0] != 'S') return false;
    const bool is_cut = lines.lacks_line_end() && lines.indent() > margin_ &&
                        (kPackageOpening.starts_with(line) || kSharedUserOpening.starts_with(line));
    if (!is_cut && !line.starts_with(kPackageOpening) && !line.starts_with(kSharedUserOpening)) {
      return false;
    }
    if (is_followed_by_id(lines)) return true;
    if (record_ && lines.indent() != record_->header.indent()) return false;
    if (section_ != DumpSection::kRead) return !is_in_free_text() && dump_record_name(line);
    return !is_in_free_text() || lines.is_last();
  }

  void start_record() {
    if (is_in_free_text() && !record_->is_past_heading() && record_->installed.empty()) {
      early_headers_.push_back(scan_.lines);
    }
    const bool follows_free_text = is_in_free_text();
    finish_record();
    record_.emplace(scan_);
    if (record_->is_flat() && !std::exchange(is_flat_, true)) {
      doubt(scan_.lines, "the indentation is lost, so an app's text can pass for any line");
    }
    // Shared users stand under "Shared users:", and nothing else does.
    const bool expects_shared_user = section_ == DumpSection::kRead && is_under_shared_users_;
    scan_.note(Oddity::kMissingPart, record_->is_package == expects_shared_user);
    const bool has_id = is_followed_by_id(scan_.lines);
    is_record_excluded_ = section_ == DumpSection::kOtherService ||
                          (section_ == DumpSection::kHidden && record_->is_package);
    if (section_ == DumpSection::kLeading || (section_ == DumpSection::kUnknown && !has_id)) {
      doubt(scan_.lines, "this record is left out, since it is not under \"Packages:\"");
      record_.reset();
    } else if (section_ == DumpSection::kUnknown) {
      doubt(scan_.lines, "the heading above this record is taken for part of an app's text",
            !follows_free_text);
      section_ = DumpSection::kRead;
    }
  }

  void finish_record() {
    if (!record_) return;
    if (is_record_excluded_) {
      const auto under = std::find_if(excluded_.rbegin(), excluded_.rend(), [&](const auto& each) {
        return each.line < record_->header.number();
      });
      under->records.push_back(std::move(*record_));
    } else {
      add_record(*record_);
    }
    record_.reset();
  }

  void add_record(DumpRecord& record) {
    if (const std::optional<Fault> fault = record.fault()) {
      scan_.lose(*fault);
      // One broken line, which the app itself may have printed, must not hide its package.
      if (record.name.empty() || !record.app_id || fault->value().cause == Cause::kCut) return;
    }
    record.note_names(scan_);
    const AppId app_id = record.app_id.value_or(AppId{});
    const std::string name(record.name);
    const bool is_repeated =
        record.is_package ? dump_.packages.contains(name) : dump_.shared_users.contains(name);
    if (is_repeated) {
      // A record that may be part of a version name must not push out the true one.
      const bool replaces = record.is_package && early_packages_.erase(name) > 0;
      doubt(record.header, replaces ? "this record replaces an earlier one of its name"
                                    : "a second record of one name, with the app id " +
                                          std::to_string(app_id.value) + ", is left out");
      if (!replaces) return;
    }
    if (!record.is_package) {
      dump_.shared_users[name] = {app_id, std::move(record.members), std::move(record.grants)};
      return;
    }
    if (!early_headers_.empty() && early_headers_.back().number() == record.header.number()) {
      early_packages_.insert(name);
    }
    has_users_ = has_users_ || !record.installed.empty();
    scan_.note(Oddity::kMissingPart, record.installed.empty());
    // Asked for one package, Android repeats the shared user's grants in the member's record.
    if (record.shared_user) record.grants.clear();
    dump_.packages[name] = {app_id, std::move(record.shared_user), std::move(record.installed),
                            std::move(record.grants)};
  }

  // Whether the heading of `excluded` was an app's text. A factory copy is never under /data, and
  // only the package service prints a package's path.
  bool is_heading_false(const ExcludedRecords& excluded) const {
    bool has_path = false;
    for (const DumpRecord& record : excluded.records) {
      const std::string_view path = record.code_path;
      has_path = has_path || !path.empty();
      if (path.empty() || dump_.packages.contains(std::string(record.name))) continue;
      if (excluded.section == DumpSection::kOtherService || path.starts_with("/data/app") ||
          path.starts_with("/mnt/")) {
        return true;
      }
    }
    return excluded.is_heading_false || (excluded.follows_free_text && !has_path);
  }

  void settle(ExcludedRecords& excluded) {
    const bool is_false = is_heading_false(excluded);
    for (DumpRecord& record : excluded.records) {
      const auto package = dump_.packages.find(std::string(record.name));
      if (package != dump_.packages.end() &&
          (!is_false || package->second.app_id == record.app_id)) {
        continue;
      }
      if (is_false && record.app_id) {
        doubt(record.header, "the heading above this record is taken for part of an app's text");
        add_record(record);
      } else {
        doubt(record.header,
              excluded.section == DumpSection::kHidden
                  ? "this package is left out, since it stands only among the hidden ones"
                  : "this record is left out, since it is another service's",
              false);
      }
    }
  }

  void join_shared_users() {
    std::set<AppId> own_ids;
    for (const auto& [name, package] : dump_.packages) {
      if (!package.shared_user) {
        scan_.note(Oddity::kUnusualValue, scan_.wants_layout() && package.app_id.value >= 0 &&
                                              !own_ids.insert(package.app_id).second);
        continue;
      }
      const auto shared = dump_.shared_users.find(*package.shared_user);
      scan_.note(Oddity::kUnknownGrants, shared == dump_.shared_users.end());
      if (shared == dump_.shared_users.end()) continue;
      shared->second.members.insert(name);
      scan_.note(Oddity::kDoubt, shared->second.app_id != package.app_id);
    }
  }

  void doubt(const Lines& at, const std::string& explanation, bool is_odd = true) {
    scan_.note(Oddity::kDoubt, is_odd);
    scan_.remark(Remark::Kind::kDoubt, at.refuse(Cause::kAmbiguous, explanation).value());
  }

  Fault no_record() {
    for (Lines lines = start_; lines.next();) {
      if (!lines.line().starts_with("Unable to find package: ")) continue;
      return lines.refuse(Cause::kUnknownLayout, "the device has no such package");
    }
    return scan_.nothing_found(
        "expected a record under the line \"Packages:\" or \"Shared users:\", which grep may have "
        "taken away");
  }

  Scanner scan_;
  Lines start_ = scan_.lines;
  std::size_t margin_ = 0;  // The indentation of the first line.
  DumpSection section_ = DumpSection::kLeading;
  std::set<std::string_view> read_headings_;
  std::optional<DumpRecord> record_;
  bool is_record_excluded_ = false;
  std::vector<ExcludedRecords> excluded_;
  PackageDump dump_;

  // Records that start between a version name and its package's users. Android 4.1 has no users.
  std::vector<Lines> early_headers_;
  std::set<std::string> early_packages_;
  bool is_under_shared_users_ = false;
  bool has_users_ = false;
  bool is_flat_ = false;
};

// Each member repeats its shared user's permissions, so a small dump can stand for a huge answer.
bool is_too_large_written_out(const PackageDump& dump) {
  constexpr std::size_t kChargePerName = 64;
  std::size_t bytes = 0;
  for (const auto& [name, package] : dump.packages) {
    const PackageDump::Grants* const grants = dump.grants_of(package);
    if (!package.shared_user || grants == nullptr) continue;
    for (const auto& [user, is_installed] : package.installed) {
      const auto held = grants->find(user);
      if (held == grants->end()) continue;
      for (const std::string& permission : held->second)
        bytes += kChargePerName + permission.size();
      if (bytes > kMaxResultBytes) return true;
    }
  }
  return false;
}

}  // namespace

const PackageDump::Grants* PackageDump::grants_of(const Package& package) const {
  if (!package.shared_user) return &package.own_grants;
  const auto shared = shared_users.find(*package.shared_user);
  return shared == shared_users.end() ? nullptr : &shared->second.grants;
}

Result<PackageDump> scan_package_dump(std::string_view bytes, TextNotes& notes) {
  const Result<std::string> text = to_shell_text(bytes, TerminalCodes::kAll, notes);
  if (!text) return Fault(text.error());
  if (notes.wants_layout && !is_clean_text(*text)) notes.oddities.insert(Oddity::kControlBytes);
  Result<PackageDump> dump = PackageDumpReader(*text, notes).read();
  if (dump && is_too_large_written_out(*dump)) return result_too_large();
  return dump;
}

Result<PackageDump> read_package_dump(std::string_view bytes) {
  TextNotes notes;
  return unless_refused(scan_package_dump(bytes, notes), notes);
}

}  // namespace uidspec
