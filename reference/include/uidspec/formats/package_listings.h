// Which packages a user has, and which packages a uid stands for. See docs/shell.md. Text is taken
// in the forms that line_files.h describes.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "uidspec/formats/text_notes.h"
#include "uidspec/formats/tree.h"
#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

// `pm list packages -U` (PackageManagerShellCommand.runListPackages), with any other options. A
// package that is printed without uids has none, and a blank text has no packages. Fails with
// kMalformed on a `package:` line that does not fit, and on other text without such a line.
Result<std::map<std::string, std::set<Uid>>> read_package_uids(std::string_view bytes);
Result<std::map<std::string, std::set<Uid>>> scan_package_uids(std::string_view bytes,
                                                               TextNotes& notes);

// The packages that are in each state for one user.
struct PackageRestrictions {
  std::set<std::string> not_installed;
  std::set<std::string> hidden;
  std::set<std::string> stopped;
  std::set<std::string> disabled;

  friend bool operator==(const PackageRestrictions&, const PackageRestrictions&) = default;
};

// package-restrictions.xml (Settings.readPackageRestrictionsLPr). Of two entries with one name the
// first counts. Fails as the readers of package_files.h do.
Result<PackageRestrictions> read_package_restrictions(const xml::Document& document);

// The packages and their app ids: from packages.xml if xml::looks_like_xml, else from
// packages.list.
Result<std::map<std::string, AppId>> read_app_ids(std::string_view bytes);

// PackageManager.getPackagesForUid, as far as app ids tell it: every package with the uid's app id.
// From API 33 a uid of the SDK sandbox gives the package that hosts sandboxes. Empty where Android
// gives null.
std::set<std::string> packages_for_uid(const std::map<std::string, AppId>& packages, Uid uid,
                                       ApiLevel api);

}  // namespace uidspec
