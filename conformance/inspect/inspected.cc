#include "inspect/inspected.h"

#include "inspect/file_tables.h"
#include "inspect/shell_text.h"

namespace uidspec {
namespace {

bool is_packages_xml(const xml::Document& file) { return file.root().tag() == "packages"; }
bool is_runtime_permissions(const xml::Document& file) {
  return file.root().tag() == "runtime-permissions";
}
bool is_user_list(const xml::Document& file) { return file.root().tag() == "users"; }
bool is_user_file(const xml::Document& file) { return file.root().tag() == "user"; }
bool is_manifest(const xml::Document& file) { return file.root().tag() == "manifest"; }
bool is_any_abx(const xml::Document& file) { return file.encoding() == xml::Encoding::kAbx; }

}  // namespace

const std::vector<Inspected>& inspected_kinds() {
  static const std::vector<Inspected> kinds = {
      {.op = "read_package_dump",
       .file_name = "package dump",
       .sources = "dumpsys package",
       .show = show_package_dump,
       .is_this_text = is_package_dump},
      {.op = "read_package_uids",
       .file_name = "package listing",
       .sources = "pm list packages|cmd package list packages",
       .show = show_package_uids,
       .is_this_text = is_package_listing},
      {.op = "read_package_restrictions",
       .file_name = "package-restrictions.xml",
       .is_this_file = is_package_restrictions,
       .show = show_package_restrictions},
      {.op = "read_user_dump",
       .file_name = "user dump",
       .sources = "dumpsys user|pm list users|cmd user list",
       .show = show_user_dump,
       .is_this_text = is_user_dump},
      {.op = "read_packages_list",
       .file_name = "packages.list",
       .show = show_packages_list,
       .is_this_text = is_packages_list},
      {.op = "read_ps",
       .file_name = "ps output",
       .sources = "ps|top",
       .show = show_processes,
       .is_this_text = is_process_listing,
       .level = level_of_processes},
      {"read_package_ids", "packages.xml", is_packages_xml, "", package_ids_table},
      {"read_install_permissions", "packages.xml", is_packages_xml, "", install_permissions_table},
      {"read_runtime_permissions", "runtime-permissions.xml", is_runtime_permissions, "",
       runtime_permissions_table},
      {"read_user_list", "userlist.xml", is_user_list, "", user_list_table},
      {"read_user", "user file", is_user_file, "", user_table},
      {"read_manifest", "AndroidManifest.xml", is_manifest, "", manifest_table},
      {"decode_abx", "other file", is_any_abx, "", outline_table},
  };
  return kinds;
}

}  // namespace uidspec
