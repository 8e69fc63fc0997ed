// The two readers of packages.xml.
#include <set>

#include "support/reader_laws.h"
#include "uidspec/formats/package_files.h"

namespace uidspec::fuzz {
namespace {

void check_ids(const xml::Element& root, const PackageIds& ids) {
  std::set<std::string> packages;
  std::set<std::string> shared_users;
  for (const xml::Element& entry : root.children()) {
    const std::string name = entry.get("name").value_or("");
    if (entry.tag() == "package" && packages.insert(name).second) {
      require(ids.packages.contains(name), "every package is in the result");
      check_number(entry, entry.find("userId") != nullptr ? "userId" : "sharedUserId",
                   ids.packages.at(name).value);
    } else if (entry.tag() == "shared-user" && shared_users.insert(name).second) {
      require(ids.shared_users.contains(name), "every shared user is in the result");
      check_number(entry, "userId", ids.shared_users.at(name).app_id.value);
    }
  }
  require(ids.packages.size() == packages.size() && ids.shared_users.size() == shared_users.size(),
          "the result holds nothing else");
  for (const auto& [name, user] : ids.shared_users) {
    for (const std::string& member : user.members) {
      require(ids.packages.at(member) == user.app_id, "a member has its shared user's id");
    }
  }
}

}  // namespace

void fuzz_one(std::string_view bytes) {
  check_reader(bytes, read_package_ids, check_ids);
  check_reader(bytes, read_install_permissions, check_grants);
}

}  // namespace uidspec::fuzz
