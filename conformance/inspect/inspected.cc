#include "inspect/inspected.h"

#include "inspect/file_tables.h"
#include "inspect/shell_text.h"

namespace uidspec {

const std::vector<InspectedFile>& inspected_files() {
  static const std::vector<InspectedFile> kinds = {
      {"read_package_restrictions", "package-restrictions.xml", "package-restrictions",
       package_restrictions_table},
      {"read_package_ids", "packages.xml", "packages", package_ids_table},
      {"read_install_permissions", "packages.xml", "packages", install_permissions_table},
      {"read_runtime_permissions", "runtime-permissions.xml", "runtime-permissions",
       runtime_permissions_table},
      {"read_user_list", "userlist.xml", "users", user_list_table},
      {"read_user", "user file", "user", user_table},
      {"read_manifest", "AndroidManifest.xml", "manifest", manifest_table},
      {"decode_abx", "other file", "", outline_table},
  };
  return kinds;
}

const std::vector<InspectedText>& inspected_texts() {
  static const std::vector<InspectedText> kinds = {
      {"package dump", "dumpsys package", is_package_dump, show_package_dump},
      {"package listing", "pm list packages|cmd package list packages", is_package_listing,
       show_package_uids},
      {"user dump", "dumpsys user|pm list users|cmd user list", is_user_dump, show_user_dump},
      {"packages.list", "packages.list", is_packages_list, show_packages_list},
      {"ps output", "ps|top", is_process_listing, show_processes, level_of_processes},
  };
  return kinds;
}

}  // namespace uidspec
