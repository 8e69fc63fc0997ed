// The records of one boot of Android 6, and their files: com.android.server.pm.Settings.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "packages/id_table.h"
#include "uidspec/formats/tree.h"
#include "uidspec/packages/device.h"
#include "uidspec/packages/state.h"
#include "uidspec/result.h"

namespace uidspec::pm {

struct Settings {
  // Holds the built-in shared users and nothing else.
  Settings();

  // addSharedUserLPw: the shared user of this name and id, added if both are free; else null.
  SharedUserSetting* add_shared_user(std::string name, AppId id);

  // getSharedUserLPw: the shared user of this name, added if need be; null if no id is left.
  SharedUserSetting* find_or_create_shared_user(const std::string& name);

  // The package's record if it has exactly this shared user, or like it none; else null.
  PackageSetting* find_record(const std::string& package,
                              const std::optional<std::string>& shared_user);

  // addPackageSettingLPw. A record that this replaces keeps its id or its membership.
  PackageSetting& add_record(const std::string& package, PackageSetting record);

  // Notes what the package's newly accepted APK requests.
  void set_requests(const std::string& package, std::vector<std::string> requests);

  // removePackageLPw, for a package that has a record. Gives the id that this freed, if any.
  std::optional<AppId> remove_record(const std::string& package);

  // writeLPr. The files are put into words only when they are read (write_settings), which gives
  // the same text: all that ever goes unsaved is the empty shared user of a failed install.
  void save() { unsaved_shared_users.clear(); }

  // The permissions of an app id.
  Grants& grants(AppId id) { return grants_by_id[id]; }
  const Grants& grants(AppId id) const;

  IdTable ids{ApiLevel{23}};
  std::map<AppId, Grants> grants_by_id;  // An id that is taken keeps them after its record is gone.
  std::map<std::string, PackageSetting> records;
  std::map<std::string, SharedUserSetting> shared_users;
  std::set<std::string> unsaved_shared_users;
  std::set<std::string> listed_permissions;  // From the `permissions` elements of packages.xml.
};

// Settings.readLPw. Records that Android would pass over are passed over. Fails for XML that
// cannot be decoded, and for a `sigs` element that would crash Android's boot.
Result<Settings> read_settings(const Device& device, const SettingsFiles& files);

// The same, one decoded file after the other. Only the first can fail.
Result<Settings> read_packages_xml(const Device& device, const xml::Element& root);
void read_runtime_permissions_xml(const Device& device, Settings& settings, UserId user,
                                  const xml::Element& root);

// The files as the last Settings::save() left them.
SettingsFiles write_settings(const Device& device, const Settings& settings);

// What read_settings makes of write_settings, but faster.
Result<Settings> write_and_read_settings(const Device& device, const Settings& settings);

}  // namespace uidspec::pm
