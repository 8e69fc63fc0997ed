#include "users/disk.h"

#include <utility>

namespace uidspec::users {
namespace {

// What UserManagerService.readUserLocked makes of a name in a file. An empty element has no text,
// so the name stays null; the parser turns each kind of line end into a line feed; and after a
// final line feed the serializer has indented the end tag.
std::optional<std::string> name_read_back(const std::string& written) {
  if (written.empty()) return std::nullopt;
  std::string name;
  for (std::string_view rest = written; !rest.empty(); rest.remove_prefix(1)) {
    if (!rest.starts_with("\r\n")) name += rest.front() == '\r' ? '\n' : rest.front();
  }
  return written.ends_with('\n') ? name + "    " : name;
}

}  // namespace

Disk::Disk(const Rules& rules) : rules_(rules), next_serial_(rules.first_user_id) {
  save({.id = kUserSystem, .name = "Owner", .flags = kFlagPrimary | kFlagAdmin | kFlagInitialized},
       {});
}

std::int32_t Disk::enlist(UserId user) {
  listed_.emplace(user, std::nullopt);
  return next_serial_++;
}

void Disk::save(const UserInfo& info, const Restrictions& restrictions) {
  // The serializer throws on a null name; the exception is swallowed and the old file stays.
  if (info.name) listed_[info.id] = SavedUser{info, saved_part(restrictions)};
}

void Disk::save_guest_defaults(const Restrictions& restrictions) {
  guest_defaults_ = saved_part(restrictions);
}

std::vector<SavedUser> Disk::load() {
  std::erase_if(listed_, [](const auto& entry) { return !entry.second; });
  std::vector<SavedUser> users;
  for (const auto& [id, file] : listed_) {
    SavedUser user = *file;
    user.info.name = name_read_back(*user.info.name);
    users.push_back(std::move(user));
  }
  return users;
}

Restrictions Disk::saved_part(const Restrictions& restrictions) const {
  Restrictions saved;
  for (const std::string_view key : rules_.saved_restrictions) {
    if (const auto found = restrictions.find(key); found != restrictions.end())
      saved.insert(*found);
  }
  return saved;
}

}  // namespace uidspec::users
