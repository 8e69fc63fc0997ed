// What `dumpsys package` says about packages and shared users, in any release's layout. See
// docs/shell.md. The text is taken in the forms that line_files.h describes.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "uidspec/formats/text_notes.h"
#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

struct PackageDump {
  // The granted runtime permissions. A user without one is left out.
  using Grants = std::map<UserId, std::set<std::string>>;

  struct Package {
    AppId app_id;
    std::optional<std::string> shared_user;
    std::map<UserId, bool> installed;  // For each user that the record lists.
    Grants own_grants;                 // Empty for a member of a shared user.

    friend bool operator==(const Package&, const Package&) = default;
  };

  struct SharedUser {
    AppId app_id;
    std::set<std::string> members;  // Those that it lists, and the packages that name it.
    Grants grants;

    friend bool operator==(const SharedUser&, const SharedUser&) = default;
  };

  // What `package` holds: its own grants or its shared user's. Null if the dump lacks that shared
  // user. Valid for as long as the dump is unchanged.
  const Grants* grants_of(const Package& package) const;

  std::map<std::string, Package> packages;
  std::map<std::string, SharedUser> shared_users;

  friend bool operator==(const PackageDump&, const PackageDump&) = default;
};

// The sections of Settings.dumpPackagesLPr and dumpSharedUsersLPr. Of two records with one name the
// first counts. Fails with kMalformed if there is no record, if one lacks its id or if a line that
// matters is incomplete, and with kTooLarge if the members' permissions pass kMaxResultBytes.
Result<PackageDump> read_package_dump(std::string_view bytes);
Result<PackageDump> scan_package_dump(std::string_view bytes, TextNotes& notes);

}  // namespace uidspec
