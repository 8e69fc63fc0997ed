// The laws about what is written to the disk, and what a boot reads back.
#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "uidspec/formats/user_files.h"
#include "uidspec/formats/xml.h"
#include "users/laws.h"

namespace uidspec::users {
namespace {

bool name_is_altered_by_a_file(const std::string& name) {
  return name.empty() || name.find('\r') != std::string::npos || name.ends_with('\n');
}

// A strict reader refuses, or rewrites, some characters that Android 6 writes as they are.
bool name_is_well_formed(const std::string& name) {
  xml::Builder builder;
  builder.open("name").text(name).close();
  const Result<xml::Document> read = xml::decode_text(xml::write_text(builder.finish()));
  return read && read->root().text() == name;
}

}  // namespace

void Laws::check_written_users_survive(const std::map<UserId, UserInfo>& written) {
  for (const auto& [id, user] : written) {
    if (user.partial || user.guest_to_remove) continue;
    const auto kept = system_.users().find(id);
    require(kept != system_.users().end(), "a reboot keeps every written user", !user.name);
    if (kept == system_.users().end()) continue;
    UserInfo expected = user;
    expected.name = kept->second.name;
    if (id == kUserSystem) expected.last_logged_in = kept->second.last_logged_in;
    require(kept->second == expected, "a reboot keeps a written user's fields", !user.name);
    require(kept->second.name == user.name, "a reboot keeps a written user's name",
            user.name && name_is_altered_by_a_file(*user.name));
  }
}

void Laws::check_files() {
  std::map<std::string, std::string> files = system_.files();
  std::vector<UserId> ids;
  for (const auto& [id, user] : system_.users()) ids.push_back(id);
  const Result<UserListFile> list =
      xml::decode_text(files["userlist.xml"]).and_then(read_user_list);
  require(list && list->ids == ids && list->next_serial > last_serial_,
          "userlist.xml lists the users and an unspent serial number");
  if (system_.is_queued(Work::kWriteUser)) return;
  for (const auto& [id, user] : system_.users()) {
    if (!user.name || !name_is_well_formed(*user.name)) continue;
    const Result<UserFile> file =
        xml::decode_text(files[std::to_string(id.value) + ".xml"]).and_then(read_user);
    const Restrictions held = system_.restrictions(id);
    require(file && file->id == id && file->serial == user.serial && file->flags == user.flags &&
                file->partial == user.partial && file->profile_group == user.profile_group &&
                std::includes(held.begin(), held.end(), file->restrictions.begin(),
                              file->restrictions.end()),
            "a written N.xml says what the record says");
  }
}

void Laws::check_dumpsys() {
  const std::string text = system_.dumpsys();
  for (const View::Record& user : now_.users) {
    require(text.find("  UserInfo{" + std::to_string(user.id.value) + ":") != std::string::npos,
            "dumpsys shows every user");
  }
}

}  // namespace uidspec::users
