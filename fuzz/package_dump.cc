// The reader of `dumpsys package`, and the splitting of a bug report around it.
#include "uidspec/formats/package_dump.h"

#include "device/generate.h"
#include "ops/shell/sources.h"
#include "support/line_laws.h"
#include "uidspec/formats/bug_report.h"
#include "uidspec/formats/words.h"

namespace uidspec::fuzz {
namespace {

void check_members(const PackageDump& dump) {
  for (const auto& [name, package] : dump.packages) {
    if (!package.shared_user) continue;
    require(package.own_grants.empty(), "a member has no grants of its own", name);
    const auto shared = dump.shared_users.find(*package.shared_user);
    if (shared == dump.shared_users.end()) {
      require(dump.grants_of(package) == nullptr, "without its shared user, grants are unknown");
    } else {
      require(shared->second.members.contains(name), "a package is a member of its shared user");
      require(dump.grants_of(package) == &shared->second.grants, "a member has the shared grants");
    }
  }
}

void check_sections(std::string_view bytes) {
  const std::optional<BugReport> report = split_bug_report(bytes);
  if (!report) return;
  std::size_t line = 0;
  for (const BugReport::Section& section : report->sections) {
    require(section.line > line, "sections come in the order of the report");
    line = section.line;
  }
}

// Lets the first app of a device have `bytes` in its version name.
void check_as_version_name(std::string_view bytes) {
  constexpr std::string_view kKey = "versionName=";
  gen::Random random(bytes);
  static const FileSource source = package_dump_sources().front();
  const ApiLevel api{random.between(source.levels.first, source.levels.last)};
  std::string text = source.print(device::generate(random, api, source.parts));
  const PackageDump truth = read_package_dump(text).value();
  const std::size_t at = text.find(kKey);
  if (at == std::string::npos) return;
  text.insert(at + kKey.size(), bytes);
  TextNotes notes;
  const Result<PackageDump> dump = scan_package_dump(text, notes);
  if (!dump) return require(dump.error().code == ErrorCode::kTooLarge, "a dump is read", text);
  const bool may_forge_records = contains_text(bytes, "[");
  for (const auto& [name, package] : truth.packages) {
    const auto found = dump->packages.find(name);
    const bool is_read = found != dump->packages.end() && found->second.app_id == package.app_id;
    require(is_read || (may_forge_records && !notes.remarks.empty()),
            "a version name hides no package, and one that forges records is remarked", text);
  }
}

}  // namespace

void fuzz_package_dump(std::string_view bytes) {
  check_sample("read_package_dump", bytes);
  check_text_tier("read_package_dump", bytes);
  check_sections(bytes);
  check_as_version_name(bytes);
  const Result<PackageDump> dump = read_text_lawfully(bytes, read_package_dump);
  if (!dump) return;
  require(!dump->packages.empty() || !dump->shared_users.empty(), "no success is empty");
  check_members(*dump);
}

}  // namespace uidspec::fuzz
