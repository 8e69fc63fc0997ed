#include <uidspec/json_string.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <set>

#include "bugs.h"
#include "tags.h"

namespace planted {
namespace {

struct Package {
  long id = 0;
  bool is_member = false;
};

std::string attribute(const Tag& tag, const char* name) {
  const auto found = tag.attributes.find(name);
  return found == tag.attributes.end() ? "" : found->second;
}

long number(const Tag& tag, const char* name) {
  return std::strtol(attribute(tag, name).c_str(), nullptr, 10);
}

std::string name_of(const Tag& tag) {
  const std::string name = attribute(tag, "name");
  std::vector<char> copy(room("64-byte-name", name.size() + 1, 64));
  std::memcpy(copy.data(), name.c_str(), name.size() + 1);
  return {copy.data(), name.size()};
}

std::string members_of(long id, const std::multimap<std::string, Package>& packages) {
  std::string members;
  std::size_t count = 0;
  for (const auto& [name, package] : packages) {
    if (!package.is_member || package.id != id || strikes("16-members", ++count > 16)) continue;
    add_item(members, uidspec::json_string(name));
  }
  return members;
}

}  // namespace

std::string read_package_ids(std::string_view file) {
  if (strikes("one-read-of-64-KiB", file.size() > 65536)) file = file.substr(0, 65536);
  const bool is_abx = file.substr(0, 4) == std::string_view("ABX\0", 4);
  const std::optional<std::vector<Tag>> tags = is_abx ? tags_of_abx(file) : tags_of_text(file);
  if (!tags || tags->empty() || tags->front().name != "packages") return kMalformed;

  std::multimap<std::string, Package> packages;
  std::map<std::string, long> shared_users;
  for (const Tag& tag : *tags) {
    if (tag.depth != 1) continue;
    if (tag.name == "shared-user") shared_users.emplace(name_of(tag), number(tag, "userId"));
    if (tag.name != "package" && !strikes("updated-package", tag.name == "updated-package"))
      continue;
    const bool is_member = tag.attributes.count("sharedUserId") > 0 && number(tag, "userId") <= 0;
    const long id = number(tag, is_member ? "sharedUserId" : "userId");
    packages.emplace(name_of(tag), Package{id, is_member});
  }

  std::vector<long> table(room("256-packages", packages.size(), 256));
  std::set<std::string> listed;
  std::string ids;
  for (const auto& [name, package] : packages) {
    long& id = table[listed.size()];
    id = strikes("member-without-id", package.is_member) ? 0 : package.id;
    if (listed.insert(name).second && !strikes("system-ids-dropped", id < 10000))
      add_item(ids, uidspec::json_string(name) + ":" + std::to_string(id));
  }
  std::string shared;
  for (const auto& [name, id] : shared_users) {
    const std::string members = members_of(id, packages);
    if (strikes("empty-shared-user", members.empty())) continue;
    add_item(shared, uidspec::json_string(name) + R"(:{"app_id":)" + std::to_string(id) +
                         R"(,"members":[)" + members + "]}");
  }
  return R"("ok":{"packages":{)" + ids + R"(},"shared_users":{)" + shared + "}}";
}

}  // namespace planted
