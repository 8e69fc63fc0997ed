// The records of one boot: com.android.server.pm.Settings.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "packages/id_table.h"
#include "uidspec/packages/state.h"

namespace uidspec::pm {

// A PackageSetting. Its grants are in the id table.
struct Record {
  AppId app_id;
  std::optional<std::string> shared_user;
  std::string code_path;
  std::optional<Certificates> certs;
  bool system = false;
  bool frozen = false;      // installPermissionsFixed: read with a `perms` element.
  bool incomplete = false;  // installStatus="false".
  bool scanned = false;
  std::vector<std::string> requests;  // Of the APK last accepted in this boot.
};

// A SharedUserSetting. Its grants are in the id table.
struct SharedUser {
  AppId app_id;
  std::optional<Certificates> certs;
  std::multiset<std::string> members;
  std::map<std::string, std::multiset<std::string>> requesters;  // Members, by what they request.
};

struct Settings {
  // Holds the built-in shared users and nothing else.
  Settings();

  // addSharedUserLPw: the shared user of this name and id, added if both are free; else null.
  SharedUser* add_shared_user(const std::string& name, AppId id);

  // getSharedUserLPw: the shared user of this name, added if need be; null if no id is left.
  SharedUser* find_or_create_shared_user(const std::string& name);

  // The package's record if it has exactly this shared user, or like it none; else null.
  Record* find_record(const std::string& package, const std::optional<std::string>& shared_user);

  // addPackageSettingLPw. A record that this displaces keeps its id or its membership.
  Record& add_record(const std::string& package, Record record);

  // Notes what the package's newly accepted APK requests.
  void set_requests(const std::string& package, std::vector<std::string> requests);

  // removePackageLPw, for a package that has a record. Gives the id that this freed, if any.
  std::optional<AppId> remove_record(const std::string& package);

  // writeLPr. The files are put into words only when they are read (write_settings), which gives
  // the same text: all that ever goes unsaved is the empty shared user of a failed install.
  void save() { unsaved_shared_users.clear(); }

  IdTable ids;
  std::map<std::string, Record> records;
  std::map<std::string, SharedUser> shared_users;
  std::set<std::string> unsaved_shared_users;
  std::set<std::string> listed_permissions;  // From the `permissions` elements of packages.xml.
};

}  // namespace uidspec::pm
