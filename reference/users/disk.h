// /data/system/users. It holds what each file says, which may lag behind the records in memory.
// The text is made on demand and is not parsed at boot: Android 6 writes control characters into
// names and reads them back, which xml::decode_text rightly refuses.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "uidspec/users/types.h"
#include "users/rules.h"

namespace uidspec::users {

// The content of one N.xml.
struct SavedUser {
  UserInfo info;
  Restrictions restrictions;
};

class Disk {
 public:
  // UserManagerService.fallbackToSingleUserLocked: the files that a first boot writes.
  explicit Disk(const Rules& rules);

  // Adds `user` to userlist.xml, without a file of its own yet, and spends a serial number on it.
  std::int32_t enlist(UserId user);

  // UserManagerService.writeUserLocked, for a listed user.
  void save(const UserInfo& info, const Restrictions& restrictions);

  // Deletes the file of `user` and takes it off the list.
  void erase(UserId user) { listed_.erase(user); }

  void save_guest_defaults(const Restrictions& restrictions);
  const Restrictions& guest_defaults() const { return guest_defaults_; }

  // UserManagerService.readUserListLocked: the users as a boot reads them. Those that have no
  // file drop off the list.
  std::vector<SavedUser> load();

  // The text of every file, by name.
  std::map<std::string, std::string> files() const;

 private:
  Restrictions saved_part(const Restrictions& restrictions) const;
  std::string list_text() const;

  const Rules& rules_;
  std::int32_t next_serial_;
  Restrictions guest_defaults_;
  std::map<UserId, std::optional<SavedUser>> listed_;
};

}  // namespace uidspec::users
