#include "users/disk.h"

#include <algorithm>
#include <utility>

#include "uidspec/formats/xml.h"
#include "uidspec/users/user_ids.h"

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

// UserManagerService.writeRestrictionsLocked.
void add_restrictions(xml::Builder& out, const Restrictions& restrictions, const Rules& rules) {
  out.open("restrictions");
  for (const std::string_view key : rules.saved_restrictions) {
    const auto found = restrictions.find(key);
    if (found != restrictions.end()) out.attribute(key, found->second ? "true" : "false");
  }
  out.close();
}

// UserManagerService.writeUserLocked.
std::string user_text(const SavedUser& saved, const Rules& rules) {
  const UserInfo& user = saved.info;
  xml::Builder out;
  out.open("user").attribute("id", user.id.value).attribute("serialNumber", user.serial);
  out.attribute("flags", user.flags).attribute("created", std::to_string(user.created));
  out.attribute("lastLoggedIn", std::to_string(user.last_logged_in));
  if (user.partial) out.attribute("partial", "true");
  if (user.guest_to_remove) out.attribute("guestToRemove", "true");
  if (user.profile_group) out.attribute("profileGroupId", user.profile_group->value);
  out.open("name").text(*user.name).close();
  add_restrictions(out, saved.restrictions, rules);
  return xml::write_text(out.close().finish());
}

}  // namespace

Disk::Disk(const Rules& rules) : rules_(rules), next_serial_(kFirstUserId) {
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
  const auto& keys = rules_.saved_restrictions;
  for (const auto& entry : restrictions) {
    if (std::find(keys.begin(), keys.end(), entry.first) != keys.end()) saved.insert(entry);
  }
  return saved;
}

// UserManagerService.writeUserListLocked.
std::string Disk::list_text() const {
  xml::Builder out;
  out.open("users").attribute("nextSerialNumber", next_serial_);
  out.attribute("version", rules_.list_version);
  add_restrictions(out.open("guestRestrictions"), guest_defaults_, rules_);
  out.close();
  for (const auto& [id, file] : listed_) out.open("user").attribute("id", id.value).close();
  return xml::write_text(out.close().finish());
}

std::map<std::string, std::string> Disk::files() const {
  std::map<std::string, std::string> files{{"userlist.xml", list_text()}};
  for (const auto& [id, file] : listed_) {
    if (file) files[std::to_string(id.value) + ".xml"] = user_text(*file, rules_);
  }
  return files;
}

}  // namespace uidspec::users
