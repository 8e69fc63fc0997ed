// The text of userlist.xml and N.xml.
#include "uidspec/formats/xml.h"
#include "users/disk.h"

namespace uidspec::users {
namespace {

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
