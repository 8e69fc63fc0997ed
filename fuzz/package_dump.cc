// The reader of `dumpsys package`, and the splitting of a bug report around it.
#include "uidspec/formats/package_dump.h"

#include "support/line_laws.h"
#include "uidspec/formats/bug_report.h"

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

}  // namespace

void fuzz_one(std::string_view bytes) {
  check_sample("read_package_dump", bytes);
  check_text_tier("read_package_dump", bytes);
  check_sections(bytes);
  const Result<PackageDump> dump = read_text_lawfully(bytes, read_package_dump);
  if (!dump) return;
  require(!dump->packages.empty() || !dump->shared_users.empty(), "no success is empty");
  check_members(*dump);
  const Result<std::string> output = command_output(bytes);
  if (!output || *output != bytes) return;
  const std::string longer =
      *output + "\nHidden system packages:\n  Package [fuzz.hidden] (1):\n    userId=1\n";
  require(read_package_dump(longer) == dump, "another section changes nothing", longer);
}

}  // namespace uidspec::fuzz
