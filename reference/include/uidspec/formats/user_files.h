// What userlist.xml and N.xml say, in any release's layout. A reader fails with kMalformed on
// another kind of file and on a number that is not a decimal 32-bit integer.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "uidspec/formats/tree.h"
#include "uidspec/ids/types.h"
#include "uidspec/result.h"

namespace uidspec {

// Every attribute of a `restrictions` element, known to Android or not.
using RestrictionValues = std::map<std::string, bool>;

struct UserListFile {
  std::vector<UserId> ids;  // In the order of the file.
  std::optional<std::int32_t> next_serial;
  std::optional<std::int32_t> version;
  RestrictionValues guest_restrictions;

  friend bool operator==(const UserListFile&, const UserListFile&) = default;
};

// UserManagerService.readUserListLP.
Result<UserListFile> read_user_list(const xml::Document& document);

struct UserFile {
  UserId id;
  std::int32_t serial = 0;  // The id, where the file has none.
  std::int32_t flags = 0;
  std::optional<std::string> name;  // Empty for an empty element, which Android reads as null.
  std::optional<UserId> profile_group;
  bool partial = false;
  RestrictionValues restrictions;

  friend bool operator==(const UserFile&, const UserFile&) = default;
};

// UserManagerService.readUserLP.
Result<UserFile> read_user(const xml::Document& document);

}  // namespace uidspec
