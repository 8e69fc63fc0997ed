// The two readers of packages.xml.
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "support/note_laws.h"
#include "support/reader_laws.h"
#include "uidspec/formats/package_files.h"

namespace uidspec::fuzz {
namespace {

void check_ids(const xml::Element& root, const PackageIds& ids) {
  std::set<std::string> packages;
  std::set<std::string> shared_users;
  std::map<std::int32_t, std::set<std::string>> members;  // By app id.
  std::vector<const PackageIds::SharedUser*> in_order;
  for (const xml::Element& entry : root.children()) {
    const std::string name = entry.get("name").value_or("");
    if (entry.tag() == "package" && packages.insert(name).second) {
      require(ids.packages.contains(name), "every package is in the result");
      const xml::Attribute* const own = entry.find("userId");
      const bool is_member =
          entry.find("sharedUserId") != nullptr && (own == nullptr || own->int32() <= 0);
      check_number(entry, is_member ? "sharedUserId" : "userId", ids.packages.at(name).value);
      if (is_member) members[ids.packages.at(name).value].insert(name);
    } else if (entry.tag() == "shared-user" && shared_users.insert(name).second) {
      require(ids.shared_users.contains(name), "every shared user is in the result");
      check_number(entry, "userId", ids.shared_users.at(name).app_id.value);
      in_order.push_back(&ids.shared_users.at(name));
    }
  }
  require(ids.packages.size() == packages.size() && ids.shared_users.size() == shared_users.size(),
          "the result holds nothing else");
  for (const PackageIds::SharedUser* user : in_order) {
    require(user->members == std::exchange(members[user->app_id.value], {}),
            "the first shared user with an id has just the packages that joined it");
  }
}

void check_install_grants(const xml::Element& root, const GrantedPermissions& grants) {
  GrantedPermissions in_file;
  for (const xml::Element& owner : root.children()) {
    if (owner.tag() != "package" && owner.tag() != "shared-user") continue;
    for (const xml::Element& list : owner.children()) {
      if (list.tag() == "perms") list_grants(owner, list, "item", in_file);
    }
  }
  require(grants == in_file, "the grants are those that stand in the file");
}

bool is_sound_packages_xml(const xml::Document& file) { return is_whole_file(file, "packages"); }

}  // namespace

void fuzz_packages_xml(std::string_view bytes) {
  check_notes(bytes, with_notes::read_package_ids);
  check_notes(bytes, with_notes::read_install_permissions);
  const ReaderInput input(bytes);
  check_reader(input, read_package_ids, is_sound_packages_xml, check_ids);
  check_reader(input, read_install_permissions, is_sound_packages_xml, check_install_grants);
}

}  // namespace uidspec::fuzz
