// The lines of `dumpsys package` that matter. Their indentation tells them from free text:
//
//   Packages:                                       Shared users:
//     Package [NAME] (HEX):                           SharedUser [NAME] (HEX):
//       compat name=NAME                                userId=ID
//       userId=ID, or appId=ID                            PackageSetting{HEX NAME/ID}
//       sharedUser=SharedUserSetting{HEX NAME/ID}       User N:
//       User N: ... installed=BOOL ...                    runtime permissions:
//         runtime permissions:                              NAME: granted=BOOL, flags=...
//           NAME: granted=BOOL, flags=...
#include "uidspec/formats/package_dump.h"

#include <algorithm>
#include <utility>

#include "formats/lines.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/tree.h"

namespace uidspec {
namespace {

constexpr std::string_view kPackageOpening = "Package [";
constexpr std::string_view kSharedUserOpening = "SharedUser [";
constexpr std::string_view kHashDigits = "0123456789abcdef";

// Whether `text` starts with `opening`, or is cut inside it.
bool opens_as(std::string_view text, std::string_view opening) {
  return text.starts_with(opening) || opening.starts_with(text);
}

std::optional<bool> dumped_boolean(std::string_view word) {
  if (word != "true" && word != "false") return std::nullopt;
  return word == "true";
}

// The name in "OPENING NAME] (HEX):".
std::optional<std::string_view> record_name(std::string_view line, std::string_view opening) {
  constexpr std::string_view kMiddle = "] (";
  if (!take_prefix(line, opening) || !line.ends_with("):")) return std::nullopt;
  line.remove_suffix(2);
  const std::size_t end = line.rfind(kMiddle);
  if (end == std::string_view::npos || end == 0) return std::nullopt;
  if (!is_made_of(line.substr(end + kMiddle.size()), kHashDigits)) return std::nullopt;
  return line.substr(0, end);
}

class PackageDumpReader {
 public:
  explicit PackageDumpReader(std::string_view text) : lines_(text) {}

  Result<PackageDump> read() {
    bool is_in_read_section = false;
    while (lines_.next()) {
      Result<void> step;
      if (lines_.indent() > 0) {
        if (is_in_read_section) step = read_indented_line();
      } else if (starts_section(lines_.line())) {
        is_in_read_section = lines_.line() == "Packages:" || lines_.line() == "Shared users:";
        step = finish_record();
      }
      if (!step) return Fault(step.error());
    }
    return finish_record().map([&] { return std::move(dump_); });
  }

 private:
  struct Record {
    Lines header;
    bool is_package;
    std::string_view name;
    std::optional<AppId> app_id = {};
    std::optional<std::string> shared_user = {};
    std::set<std::string> members = {};
    std::map<UserId, bool> installed = {};
    PackageDump::Grants grants = {};
    std::optional<UserId> user = {};  // The latest.
    bool is_in_grants = false;
  };

  // Android 12 to 14 print the heading of a library's overlays in column 0.
  static bool starts_section(std::string_view line) {
    return line.ends_with(':') && !line.ends_with(" overlay paths:") && !is_prompt_line(line);
  }

  Result<void> read_indented_line() {
    const std::size_t indent = lines_.indent();
    const std::string_view line = lines_.line();
    if (indent == 2 && opens_as(line, kPackageOpening)) return start_record(kPackageOpening);
    if (indent == 2 && opens_as(line, kSharedUserOpening)) return start_record(kSharedUserOpening);
    if (!record_) return {};
    Record& record = *record_;
    if (line.starts_with("harmfulAppWarning:")) record.is_in_grants = false;
    if (indent == 8 && record.is_in_grants && record.user) return read_grant(record, *record.user);
    record.is_in_grants = indent == 6 && line == "runtime permissions:";
    if (indent == 4) return read_field(record);
    constexpr std::string_view kMember = "PackageSetting{";
    if (indent == 6 && !record.is_package && opens_as(line, kMember)) {
      return setting_name(line, kMember).map([&](auto name) { record.members.emplace(name); });
    }
    return {};
  }

  Result<void> start_record(std::string_view opening) {
    if (Result<void> finished = finish_record(); !finished) return finished;
    const std::optional<std::string_view> name = record_name(lines_.line(), opening);
    if (!name) return lines_.incomplete("the first line of a record is incomplete");
    record_.emplace(Record{lines_, opening == kPackageOpening, *name});
    return {};
  }

  Result<void> finish_record() {
    if (!record_) return {};
    Record record = std::move(*record_);
    record_.reset();
    if (!record.app_id) {
      return record.header.refuse(Cause::kMissingValue, "a record has no userId= or appId=");
    }
    if (!record.is_package) {
      dump_.shared_users.emplace(record.name,
                                 PackageDump::SharedUser{*record.app_id, std::move(record.members),
                                                         std::move(record.grants)});
      return {};
    }
    // Asked for one package, Android repeats the shared user's grants in the member's record.
    if (record.shared_user) record.grants.clear();
    dump_.packages.emplace(
        record.name, PackageDump::Package{*record.app_id, std::move(record.shared_user),
                                          std::move(record.installed), std::move(record.grants)});
    return {};
  }

  Result<std::int32_t> id_in(std::string_view text) const {
    if (const std::optional<std::int32_t> id = xml::parse_int32(text)) return *id;
    return lines_.refuse(Cause::kBadId, "an id is not a decimal 32-bit integer");
  }

  // The name in "OPENING HEX NAME/ID}".
  Result<std::string_view> setting_name(std::string_view text, std::string_view opening) const {
    const bool is_closed = take_prefix(text, opening) && text.ends_with('}');
    const std::size_t space = text.find(' ');
    const std::size_t slash = text.rfind('/');
    if (!is_closed || slash == std::string_view::npos || space == std::string_view::npos ||
        space + 1 >= slash || !is_made_of(text.substr(0, space), kHashDigits)) {
      return lines_.incomplete("a shared user or a member is incomplete");
    }
    return id_in(text.substr(slash + 1, text.size() - slash - 2)).map([&](std::int32_t) {
      return text.substr(space + 1, slash - space - 1);
    });
  }

  Result<void> read_field(Record& record) const {
    constexpr std::string_view kSharedUser = "SharedUserSetting{";
    std::string_view line = lines_.line();
    if (take_prefix(line, "userId=") || take_prefix(line, "appId=")) {
      return id_in(line.substr(0, line.find(' '))).map([&](std::int32_t id) {
        if (!record.app_id) record.app_id = AppId{id};
      });
    }
    if (take_prefix(line, "User ")) return read_user_line(record, line);
    if (take_prefix(line, "compat name=")) {
      if (line.empty()) return lines_.incomplete("a name is missing");
      record.name = line;
    } else if (take_prefix(line, "sharedUser=") && opens_as(line, kSharedUser)) {
      return setting_name(line, kSharedUser).map([&](auto name) { record.shared_user = name; });
    }
    return {};
  }

  // "N: ... installed=BOOL ...". Free text may follow, so only the first `installed=` counts.
  Result<void> read_user_line(Record& record, std::string_view line) const {
    constexpr std::string_view kInstalled = " installed=";
    const std::string_view word = line.substr(0, line.find(' '));
    if (!word.ends_with(':')) return {};
    const Result<std::int32_t> id = id_in(word.substr(0, word.size() - 1));
    if (!id) return Fault(id.error());
    record.user = UserId{*id};
    if (!record.is_package) return {};
    line.remove_prefix(std::min(line.find(kInstalled), line.size()));
    take_prefix(line, kInstalled);
    const std::optional<bool> installed = dumped_boolean(line.substr(0, line.find(' ')));
    if (!installed) return lines_.incomplete("a user lacks installed=true or installed=false");
    record.installed.emplace(UserId{*id}, *installed);
    return {};
  }

  // "NAME: granted=BOOL[, flags=...]". Some builds of Android 6 have a comma for the colon.
  Result<void> read_grant(Record& record, UserId user) const {
    constexpr std::string_view kGranted = " granted=";
    const std::string_view line = lines_.line();
    const std::string_view label = line.substr(0, line.find(kGranted));
    const std::string_view rest =
        line.substr(std::min(label.size() + kGranted.size(), line.size()));
    const std::optional<bool> granted = dumped_boolean(rest.substr(0, rest.find(',')));
    if (!granted || label.size() < 2 || !(label.ends_with(':') || label.ends_with(','))) {
      return lines_.incomplete("a permission lacks granted=true or granted=false");
    }
    if (*granted) record.grants[user].emplace(label.substr(0, label.size() - 1));
    return {};
  }

  Lines lines_;
  std::optional<Record> record_;
  PackageDump dump_;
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

Result<PackageDump> read_package_dump(std::string_view bytes) {
  const Result<std::string> text = to_shell_text(bytes, StrayBytes::kRefuse, TerminalCodes::kAll);
  if (!text) return Fault(text.error());
  Result<PackageDump> dump = PackageDumpReader(*text).read();
  if (!dump) return dump;
  if (dump->packages.empty() && dump->shared_users.empty()) {
    return nothing_found(*text,
                         "expected a record under the line \"Packages:\" or \"Shared users:\", "
                         "with the indentation that `dumpsys package` prints and a paste may lose");
  }
  for (const auto& [name, package] : dump->packages) {
    if (!package.shared_user) continue;
    const auto shared = dump->shared_users.find(*package.shared_user);
    if (shared != dump->shared_users.end()) shared->second.members.insert(name);
  }
  if (is_too_large_written_out(*dump)) return result_too_large();
  return dump;
}

}  // namespace uidspec
